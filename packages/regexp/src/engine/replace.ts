import { tooLong } from '../errors.js';
import { type Offsets, UNSET } from '../match.js';
import type { Pattern } from './pattern.js';
import { readsGroups } from './template.js';

/** Replaces the `nth` match from `from` on, or all of them if `nth` is 0. */
export function replace(pattern: Pattern, text: string, replacement: string, from: number, nth: number): string {
  const template = pattern.template(replacement);
  const groups = readsGroups(template);
  const replaced = from === 0 && nth === 0 ? pattern.replaceAll(text, template, groups) : undefined;
  if (replaced !== undefined) return replaced;

  const output = new Output('regexp_replace', text);
  const fill = (offsets: Offsets) => {
    output.skip(offsets);
    for (const part of template)
      output.append(typeof part === 'string' ? part : (groupText(text, offsets, part) ?? ''));
    return true;
  };
  if (nth === 0) {
    pattern.findAll(text, from, groups, fill);
  } else {
    const offsets = pattern.findNth(text, from, groups, nth);
    if (offsets) fill(offsets);
  }
  return output.finish();
}

/** `undefined` if the group is not set. */
export function groupText(text: string, offsets: Offsets, group: number): string | undefined {
  return (offsets[2 * group] ?? UNSET) === UNSET ? undefined : text.slice(offsets[2 * group], offsets[2 * group + 1]);
}

/** A copy of a text in the making, with something else in place of each match. */
export class Output {
  private result = '';
  private copied = 0;

  constructor(
    private readonly caller: string,
    private readonly text: string,
  ) {}

  /** Copies up to a match, and passes over it. */
  skip(offsets: Offsets): void {
    // `\K` in a lookbehind can start a match before the end of the last one; this slice is then empty.
    this.append(this.text.slice(this.copied, offsets[0]));
    this.copied = offsets[1];
  }

  append(piece: string): void {
    try {
      this.result += piece;
    } catch (cause) {
      throw tooLong(`the result of ${this.caller}`, cause);
    }
  }

  finish(): string {
    this.append(this.text.slice(this.copied));
    return this.result;
  }
}
