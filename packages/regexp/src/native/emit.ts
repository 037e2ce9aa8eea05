import { type CharSet, clip, complement, overlap } from '../syntax/char-set.js';
import { type AnchorName, type Capture, contains, mayBeEmpty, type Node, type Repeat } from '../syntax/tree.js';
import { WORD } from '../unicode/properties.js';
import { FIRST_SURROGATE, LAST_BMP, LAST_CODE_POINT, LAST_SURROGATE } from '../utf16.js';

/** Written for a RegExp without the `m` and `i` flags. Only `\n` ends a line, and none starts after a final one. */
export const ANCHORS: Partial<Record<AnchorName, string>> = {
  start: '^',
  end: '$',
  lastLineEnd: '(?=\\n?$)',
  lineStart: '(?:^|(?<=\\n)(?!$))',
  lineEnd: '(?=\\n|$)',
  wordEdge: '\\b',
  notWordEdge: '\\B',
  unicodeWordEdge: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  notUnicodeWordEdge: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  notBeforeLineFeed: '(?!\\n)',
};

const CASE_BIT = 0x20;
const SMALL_A = 0x61;
const SMALL_Z = 0x7a;

export interface Emitted {
  source: string;
  /** Where each group that was kept is in the result of `exec`. */
  slots: Map<Capture, number>;
}

/** Whether a pattern can match beyond the Basic Multilingual Plane, and so needs the `u` flag. */
export function needsUnicode(tree: Node): boolean {
  return contains(tree, (node) =>
    node.kind === 'characters'
      ? !isOneUnit(node.set)
      : node.kind === 'anchor' && ANCHORS[node.name]?.includes(WORD) === true,
  );
}

/** Whether each character of a set is one UTF-16 unit that is never half of a pair. */
export function isOneUnit(set: CharSet): boolean {
  return !(set[set.length - 1] > LAST_BMP) && !overlap(set, [FIRST_SURROGATE, LAST_SURROGATE]);
}

/** Writes a tree as the source of a RegExp. Without `groups`, only those that a reference reads are kept. */
export function emit(tree: Node, groups: boolean, unicode: boolean): Emitted {
  const slots = new Map<Capture, number>();
  const slotByIndex: number[] = [];
  const referenced = new Set<number>();
  contains(tree, (node) => node.kind === 'reference' && !referenced.add(node.index));
  let lastSlot = 0;

  function write(node: Node): string {
    switch (node.kind) {
      case 'characters':
        return emitSet(node.set, unicode);
      case 'anchor':
        return ANCHORS[node.name] as string;
      case 'sequence':
        return node.items.map(write).join('');
      case 'choice':
        return `(?:${node.items.map(write).join('|')})`;
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${write(node.body)})`;
      case 'reference':
        return `(?:\\${slotByIndex[node.index]})`;
      case 'repeat':
        return emitRepeat(node, write(node.body));
      case 'atomic': {
        // A lookahead is atomic, and the reference then consumes what it matched.
        const slot = ++lastSlot;
        return `(?=(${write(node.body)}))(?:\\${slot})`;
      }
      case 'capture':
        if (!groups && !referenced.has(node.index)) return write(node.body);
        slots.set(node, ++lastSlot);
        slotByIndex[node.index] = lastSlot;
        return `(${write(node.body)})`;
    }
  }
  return { source: write(tree), slots };
}

export function emitSet(set: CharSet, unicode: boolean): string {
  if (set.length === 2 && set[0] === set[1]) return emitCharacter(set[0]);
  const negated = set[set.length - 1] === LAST_CODE_POINT;
  // Without the flag, a set only reaches beyond one unit in narrow mode, where no subject does.
  const written = clip(negated ? complement(set) : set, 0, unicode ? LAST_CODE_POINT : LAST_BMP);
  let members = '';
  for (let index = 0; index < written.length; index += 2) {
    members += emitCharacter(written[index]);
    if (written[index + 1] > written[index]) members += `-${emitCharacter(written[index + 1])}`;
  }
  return `[${negated ? '^' : ''}${members}]`;
}

function emitRepeat({ min, max, lazy, body }: Repeat, written: string): string {
  if (min === 0 && max === 1 && mayBeEmpty(body)) return lazy ? `(?:|${written})` : `(?:${written}|)`;
  const atom = body.kind === 'characters' ? written : `(?:${written})`;
  return `${atom}{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
}

function emitCharacter(codePoint: number): string {
  const small = codePoint | CASE_BIT;
  if (small >= SMALL_A && small <= SMALL_Z) return String.fromCharCode(codePoint);
  const digits = codePoint.toString(16);
  return codePoint > LAST_BMP ? `\\u{${digits}}` : `\\u${digits.padStart(4, '0')}`;
}
