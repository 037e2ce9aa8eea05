// If `\w+@` matched in the middle of a word, it would match one character earlier too. So only the start of a run, or of
// the search, needs a try, which is linear where trying every start is quadratic.
import type { CharSet } from './char-set.js';
import { hasReference, type Node } from './tree.js';

/** A test for more than this would cost what it saves. Any part of the set will do. */
const MAX_RANGES = 16;

/** Characters after which no attempt is needed, as every match begins with an unbounded repeat of them. */
export function leadingRunOf(tree: Node): CharSet | undefined {
  const set = tree.kind === 'repeat' ? undefined : runOf(tree);
  return set && !hasReference(tree) ? set.slice(0, 2 * MAX_RANGES) : undefined;
}

function runOf(node: Node): CharSet | undefined {
  switch (node.kind) {
    case 'sequence':
      return node.items[0] && runOf(node.items[0]);
    case 'capture':
      return runOf(node.body);
    case 'atomic':
      return node.body.kind === 'repeat' && !node.body.lazy ? runOf(node.body) : undefined;
    case 'repeat':
      return node.max === Infinity ? soleSet(node.body) : undefined;
    default:
      return undefined;
  }
}

function soleSet(node: Node): CharSet | undefined {
  if (node.kind === 'characters') return node.set;
  if (node.kind === 'capture') return soleSet(node.body);
  return node.kind === 'sequence' && node.items.length === 1 ? soleSet(node.items[0]) : undefined;
}
