// In PCRE2 10.34 each branch of a lookbehind has one length. So `(?<=ab?)` is given to it as `(?<=a|ab)`.
import { NARROW } from '../flags.js';
import { isPlainLookbehind } from '../syntax/lookbehind.js';
import { parse } from '../syntax/parse.js';
import type { AnchorName, Node } from '../syntax/tree.js';
import { classOf } from './edit.js';

/** More than this would not fit in a compiled pattern. */
const MAX_LENGTH = 1_000_000;
/** Changes nothing, but is never parsed. */
const HOLD_TO_PCRE2 = '(*LF)';

const ANCHORS: Partial<Record<AnchorName, string>> = {
  start: '\\A',
  end: '\\z',
  lastLineEnd: '\\Z',
  lineStart: '(?m:^)',
  lineEnd: '(?m:$)',
  wordEdge: '\\b',
  notWordEdge: '\\B',
  unicodeWordEdge: '\\b',
  notUnicodeWordEdge: '\\B',
  notBeforeLineFeed: '(?!\\n)',
  searchStart: '\\G',
};

class TooLong {}

/** The pattern with its lookbehinds written out, or `undefined` if that cannot be done. */
export function expandLookbehinds(pattern: string, flags: number): string | undefined {
  const lead = pattern.startsWith(HOLD_TO_PCRE2) ? HOLD_TO_PCRE2 : '';
  const source = pattern.slice(lead.length);
  const plain = parse(source, flags)?.lookbehinds.filter(({ look }) => isPlainLookbehind(look.body));
  let expanded = lead;
  let copied = 0;
  try {
    for (const { look, start, end } of plain ?? []) {
      expanded += `${source.slice(copied, start)}(?-i)${waysOf(look.body, (flags & NARROW) !== 0).join('|')}`;
      copied = end;
      if (expanded.length > MAX_LENGTH) throw new TooLong();
    }
  } catch (error) {
    if (error instanceof TooLong) return undefined;
    throw error;
  }
  return copied === 0 ? undefined : expanded + source.slice(copied);
}

function waysOf(node: Node, narrow: boolean): string[] {
  switch (node.kind) {
    case 'characters':
      return [classOf(node.set, narrow)];
    case 'choice':
      return node.items.flatMap((item) => waysOf(item, narrow));
    case 'sequence':
      return node.items.reduce((ways, item) => product(ways, waysOf(item, narrow)), ['']);
    case 'repeat': {
      const body = waysOf(node.body, narrow);
      const counts = Array.from({ length: node.max - node.min + 1 }, (_, index) => node.min + index);
      if (body.length === 1) return counts.map((count) => (count === 0 ? '' : `${atom(node.body, body[0])}{${count}}`));
      return counts.flatMap((count) => new Array<string[]>(count).fill(body).reduce(product, ['']));
    }
    default:
      return [(node.kind === 'anchor' && ANCHORS[node.name]) || ''];
  }
}

/** A repeated group is compiled once for each turn, and a repeated class only once. */
function atom(node: Node, written: string): string {
  return node.kind === 'characters' ? written : `(?:${written})`;
}

function product(firsts: readonly string[], seconds: readonly string[]): string[] {
  const ways = firsts.flatMap((first) => seconds.map((second) => first + second));
  if (ways.reduce((length, way) => length + way.length, 0) > MAX_LENGTH) throw new TooLong();
  return ways;
}
