// A loop gets no further than the run of its characters that it is in: `.*` stops at the end of the line, `\w+` at that
// of the word. So on a text whose runs are short, every attempt is short, however long the text.
import { type CharSet, normalize } from '../syntax/char-set.js';
import { extentOf, LONG_COUNT } from '../syntax/extent.js';
import { childrenOf, type Node } from '../syntax/tree.js';
import { emitSet } from './emit.js';

/** Real text has longer runs than this. */
const LEAST_USEFUL_RUN = 16;

/** A RegExp that finds a run so long that an attempt might read more than `attempt` characters, if one is of use. */
export function longRunOf(tree: Node, attempt: number): RegExp | null {
  let run = attempt;
  while (run >= LEAST_USEFUL_RUN && extentOf(tree, run) > attempt) run = Math.floor(0.9 * run);
  if (run < LEAST_USEFUL_RUN) return null;
  const sets = new Set(loopsOf(tree).map((loop) => emitSet(charactersOf(loop), true)));
  return new RegExp([...sets].map((set) => `(?<!${set})${set}{${run}}`).join('|') || '[]', 'u');
}

function loopsOf(node: Node): Node[] {
  const inner = childrenOf(node).flatMap(loopsOf);
  return node.kind === 'repeat' && node.max > LONG_COUNT ? [node, ...inner] : inner;
}

function charactersOf(node: Node): CharSet {
  if (node.kind === 'characters') return node.set;
  return node.kind === 'reference' ? charactersOf(node.target) : normalize(childrenOf(node).flatMap(charactersOf));
}
