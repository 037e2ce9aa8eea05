import { tooLong } from '../errors.js';
import { type Offsets, type Template, UNSET } from '../match.js';
import type { Pattern } from './pattern.js';
import { readsGroups } from './template.js';

/** Replaces the `nth` match from `from` on, or all of them if `nth` is 0. */
export function replace(pattern: Pattern, text: string, replacement: string, from: number, nth: number): string {
  const template = pattern.template(replacement);
  const groups = readsGroups(template);
  const replaced = from === 0 && nth === 0 ? pattern.replaceAll(text, template, groups) : undefined;
  if (replaced !== undefined) return replaced;

  const output = new Output(text, template);
  if (nth === 0) {
    pattern.findAll(text, from, groups, (offsets) => output.replace(offsets));
  } else {
    const offsets = pattern.findNth(text, from, groups, nth);
    if (offsets) output.replace(offsets);
  }
  return output.finish();
}

class Output {
  private result = '';
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly template: Template,
  ) {}

  replace(offsets: Offsets): true {
    const { text } = this;
    // `\K` in a lookbehind can start a match before the end of the last one; this slice is then empty.
    this.append(text.slice(this.copied, offsets[0]));
    for (const part of this.template) {
      if (typeof part === 'string') this.append(part);
      else if ((offsets[2 * part] ?? UNSET) !== UNSET)
        this.append(text.slice(offsets[2 * part], offsets[2 * part + 1]));
    }
    this.copied = offsets[1];
    return true;
  }

  finish(): string {
    this.append(this.text.slice(this.copied));
    return this.result;
  }

  private append(piece: string): void {
    try {
      this.result += piece;
    } catch (cause) {
      throw tooLong('the result of regexp_replace', cause);
    }
  }
}
