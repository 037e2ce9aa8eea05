import { childrenOf, contains, mayBeEmpty, type Node } from './tree.js';

const MAX_LENGTH = 255;
/** Of a branch whose length varies. PCRE2 10.34 is given each way as a branch of its own. */
const MAX_WAYS = 1000;

/** Whether a lookbehind is short, and made only of sets, anchors, choices and repeats. */
export function isPlainLookbehind(body: Node): boolean {
  const other = (node: Node) =>
    node.kind === 'repeat'
      ? node.max > 1 && mayBeEmpty(node.body)
      : node.kind === 'capture' || node.kind === 'atomic' || node.kind === 'look' || node.kind === 'reference';
  if (contains(body, other) || !(lookbehindLength(body) <= MAX_LENGTH)) return false;
  return branchesOf(body).reduce((ways, branch) => ways + waysOf(branch) - 1, 0) < MAX_WAYS;
}

/** How many characters a plain lookbehind steps back at most. */
export function lookbehindLength(node: Node): number {
  if (node.kind === 'characters') return 1;
  if (node.kind === 'repeat') return node.max * lookbehindLength(node.body);
  const lengths = childrenOf(node).map(lookbehindLength);
  return lengths.reduce((all, length) => (node.kind === 'choice' ? Math.max(all, length) : all + length), 0);
}

/** A bound on the steps that one try at a plain lookbehind takes. */
export function lookbehindWork(body: Node): number {
  return branchesOf(body).reduce((steps, branch) => steps + waysOf(branch) * (1 + lookbehindLength(branch)), 0);
}

function branchesOf(body: Node): readonly Node[] {
  return body.kind === 'choice' ? body.items : [body];
}

function waysOf(node: Node): number {
  if (node.kind === 'choice') return node.items.reduce((sum, item) => sum + waysOf(item), 0);
  if (node.kind !== 'repeat') return childrenOf(node).reduce((product, child) => product * waysOf(child), 1);
  const each = waysOf(node.body);
  let ways = 0;
  for (let count = node.min; count <= node.max; count++) ways += each ** count;
  return ways;
}
