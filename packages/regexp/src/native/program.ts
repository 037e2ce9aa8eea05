import { type Offsets, type Template, UNSET } from '../match.js';
import { leadingRunOf } from '../syntax/leading-run.js';
import type { Node } from '../syntax/tree.js';
import { emit, emitSet } from './emit.js';
import { throwsAtLimits } from './host.js';
import { markGroups } from './marks.js';
import { type Caution, Searcher } from './searcher.js';

/** What is wanted of a match: itself, the text of its groups too, or also where they are. */
export type Detail = typeof MATCH | typeof TEXTS | typeof OFFSETS;
export const MATCH = 0;
export const TEXTS = 1;
export const OFFSETS = 2;

/** `String.prototype.replace` reads two digits after a `$`. */
const MAX_REPLACEMENT_SLOT = 99;

/** A pattern as a RegExp, with or without its groups, and the way from a result of `exec` to offsets. */
export class Program {
  readonly searcher: Searcher;
  /** Where each of the pattern's groups is in the result of `exec`, by its number. */
  readonly slots: number[] = [0];
  /** As in `Mark`, with the group's slot, or 0 for none. `null` where the `d` flag gives the offsets. */
  private readonly marks: { base: number; distance: number; slot: number }[] | null;
  private readonly starts: number[];
  private readonly positions: number[] = [];
  /** Templates as `String.prototype.replace` takes them, for as long as they live. */
  private readonly replacements = new WeakMap<Template, string | undefined>();

  constructor(tree: Node, detail: Detail, unicode: boolean, caution: Caution) {
    const marked = detail === OFFSETS ? markGroups(tree, unicode) : null;
    const { source, slots } = emit(marked?.tree ?? tree, detail !== MATCH, unicode);
    const flags = `${unicode ? 'u' : ''}${detail === OFFSETS && !marked ? 'd' : ''}`;
    // Only V8 is known to compile a lookbehind.
    const run = throwsAtLimits() ? leadingRunOf(tree) : undefined;
    this.searcher = new Searcher(source, flags, caution, run && `(?<!${emitSet(run, unicode)})`);
    if (detail !== MATCH) for (const [{ index }, slot] of slots) if (index > 0) this.slots[index] = slot;
    this.marks =
      marked?.marks.map(({ base, distance, group }) => ({ base, distance, slot: (group && slots.get(group)) ?? 0 })) ??
      null;
    this.starts = marked?.starts ?? [];
  }

  replaceAll(text: string, template: Template): string | undefined {
    const { replacements } = this;
    if (!replacements.has(template)) replacements.set(template, this.translate(template));
    const replacement = replacements.get(template);
    return replacement === undefined ? undefined : this.searcher.replace(text, replacement);
  }

  /** Takes out the groups that are not the pattern's. The others are in order, so none is overwritten too soon. */
  renumber(match: RegExpExecArray): RegExpExecArray {
    const { slots } = this;
    if (match.length === slots.length) return match;
    for (let group = 1; group < slots.length; group++) match[group] = match[slots[group]];
    match.length = slots.length;
    return match;
  }

  offsets(match: RegExpExecArray): Offsets {
    let last = this.slots.length - 1;
    while (match[this.slots[last]] === undefined) last--;
    if (last === 0) return [match.index, match.index + match[0].length];
    this.locateMarks(match);
    const offsets: Offsets = new Array(2 * last + 2);
    offsets[0] = match.index;
    offsets[1] = match.index + match[0].length;
    for (let group = 1; group <= last; group++) {
      const text = match[this.slots[group]];
      const start = text === undefined ? UNSET : this.startOf(group, match);
      offsets[2 * group] = start;
      offsets[2 * group + 1] = text === undefined ? UNSET : start + text.length;
    }
    return offsets;
  }

  private translate(template: Template): string | undefined {
    let source = '';
    for (const part of template) {
      if (typeof part === 'string') source += part.replaceAll('$', '$$$$');
      else if (this.slots[part] > MAX_REPLACEMENT_SLOT) return undefined;
      else source += part === 0 ? '$&' : `$${String(this.slots[part]).padStart(2, '0')}`;
    }
    return source;
  }

  private locateMarks(match: RegExpExecArray): void {
    const { marks, positions } = this;
    if (marks === null) return;
    positions[0] = match.index;
    for (let index = 0; index < marks.length; index++) {
      const { base, distance, slot } = marks[index];
      positions[index + 1] = positions[base] + distance + (slot === 0 ? 0 : (match[slot]?.length ?? 0));
    }
  }

  private startOf(group: number, match: RegExpExecArray): number {
    return this.marks ? this.positions[this.starts[group]] : (match.indices?.[this.slots[group]]?.[0] ?? UNSET);
  }
}
