import type { Offsets, Template } from '../match.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import type { GroupNames } from '../syntax/groups.js';
import { parsed } from './engines.js';
import { Pattern } from './pattern.js';
import { groupText, Output } from './replace.js';
import { type DollarTemplate, parseDollarTemplate, readsGroups } from './template.js';

const MAX_KEPT_REPLACEMENT = 1000;

/** Typed as `RegExp` types its own, though a group that is not set is `undefined`. */
interface Match extends Array<string> {
  0: string;
  index: number;
  input: string;
  groups: Record<string, string | undefined> | undefined;
  mark: string | undefined;
}

export type Replacer = string | ((match: Match) => string);

interface Replacement {
  text: string;
  parts: DollarTemplate;
  /** The same, unless a name stands for several groups. */
  template: Template | undefined;
}

/** What a `Regexp` does, once its arguments are checked. */
export class CompiledPattern {
  private readonly pattern: Pattern;
  private readonly names: GroupNames | undefined;
  private latest: Replacement | undefined;

  constructor(source: string, flags: number) {
    this.pattern = new Pattern(source, flags);
    const read = parsed(source, flags);
    this.names = read ? read.names : namesOnPcre2(source, flags);
  }

  test(text: string): boolean {
    return this.pattern.test(text);
  }

  exec(text: string, from: number): Match | null {
    const texts = this.pattern.texts(text, from);
    if (texts !== undefined) return texts && this.complete(texts, undefined);
    const offsets = this.pattern.find(text, from, true);
    return offsets && this.match(text, offsets);
  }

  *matchAll(text: string): IterableIterator<Match> {
    let from = 0;
    for (;;) {
      const texts = this.pattern.texts(text, from);
      if (texts === null) return;
      // What follows an empty match is not as in RegExp.
      if (texts === undefined || texts[0] === '') break;
      from = texts.index + texts[0].length;
      yield this.complete(texts, undefined);
    }
    const next = this.pattern.matches(text, true, from);
    for (let offsets = next(); offsets; offsets = next()) yield this.match(text, offsets);
  }

  replace(text: string, replacement: Replacer, limit: number): string {
    if (typeof replacement === 'function') {
      return this.replaceEach(text, true, limit, (offsets) => [String(replacement(this.match(text, offsets)))]);
    }
    const { parts, template } = this.replacement(replacement);
    const groups = !template || readsGroups(template);
    const replaced = template && limit === Infinity ? this.pattern.replaceAll(text, template, groups) : undefined;
    return (
      replaced ??
      this.replaceEach(text, groups, limit, (offsets) =>
        parts.map((part) => (typeof part === 'string' ? part : (firstSet(text, offsets, part) ?? ''))),
      )
    );
  }

  /** An empty match splits nothing at the start of a piece, or at the end of the text. */
  split(text: string, limit: number): string[] {
    if (text === '') return limit === 0 || this.test(text) ? [] : [text];
    const next = this.pattern.matches(text, true);
    const items: (string | undefined)[] = [];
    let start = 0;
    while (items.length < limit) {
      const offsets = next();
      if (!offsets || offsets[0] === text.length) break;
      if (offsets[1] <= start) continue;
      items.push(text.slice(start, offsets[0]));
      for (let group = 1; group <= this.pattern.groupCount; group++) items.push(groupText(text, offsets, group));
      start = offsets[1];
    }
    items.push(text.slice(start));
    items.length = Math.min(items.length, limit);
    return items as string[];
  }

  private replaceEach(text: string, groups: boolean, limit: number, piecesFor: (offsets: Offsets) => string[]): string {
    const next = this.pattern.matches(text, groups);
    const output = new Output('Regexp.replace', text);
    for (let left = limit; left > 0; left--) {
      const offsets = next();
      if (!offsets) break;
      output.skip(offsets);
      for (const piece of piecesFor(offsets)) output.append(piece);
    }
    return output.finish();
  }

  private replacement(text: string): Replacement {
    if (this.latest?.text === text) return this.latest;
    const parts = parseDollarTemplate(text, this.pattern.groupCount, this.names);
    const plain = parts.every((part) => typeof part === 'string' || part.length === 1);
    const replacement = { text, parts, template: plain ? parts.flat() : undefined };
    if (text.length <= MAX_KEPT_REPLACEMENT) this.latest = replacement;
    return replacement;
  }

  private match(text: string, offsets: Offsets): Match {
    const texts: (string | undefined)[] = [];
    for (let group = 0; group <= this.pattern.groupCount; group++) texts.push(groupText(text, offsets, group));
    const match = texts as Match;
    match.index = offsets[0];
    match.input = text;
    return this.complete(match, offsets.mark);
  }

  private complete(texts: string[], mark: string | undefined): Match {
    const match = texts as Match;
    match.groups = this.names && namedGroups(texts, this.names);
    match.mark = mark;
    return match;
  }
}

function namedGroups(texts: readonly (string | undefined)[], names: GroupNames): Match['groups'] {
  const groups = Object.create(null);
  names.forEach((numbers, name) => {
    let found: string | undefined;
    for (const group of numbers) found ??= texts[group];
    groups[name] = found;
  });
  return groups;
}

function firstSet(text: string, offsets: Offsets, numbers: readonly number[]): string | undefined {
  let found: string | undefined;
  for (const group of numbers) found ??= groupText(text, offsets, group);
  return found;
}

function namesOnPcre2(source: string, flags: number): GroupNames | undefined {
  const pattern = new Pcre2Pattern(source, flags);
  const { names } = pattern;
  pattern.free();
  return names;
}
