// RegExp keeps a place to backtrack to for each iteration, and its stack is full after a few million. Two rewrites keep
// the match and its groups, and need a thousandth of the stack for about twice the work:
//
// - A run of one set gives nothing back if what follows cannot start with a member.
// - If `x` matches in one way only, `x*` tries the same counts in the same order as `(?>x{1000})*x{0,999}`.
import { type CharSet, countOf, normalize, overlap } from '../syntax/char-set.js';
import { childrenOf, contains, hasCapture, hasReference, type Node, type Repeat } from '../syntax/tree.js';
import { LAST_CODE_POINT } from '../utf16.js';

const BATCH = 1000;
const ANYTHING: CharSet = [0, LAST_CODE_POINT];

/** The same pattern for a shallower stack. It must be one that `matchesAlike` accepts. */
export function shallow(tree: Node, batch = BATCH): Node {
  /** Whatever comes after the node needs a character of `follow` next. */
  function rewrite(node: Node, follow: CharSet): Node {
    switch (node.kind) {
      case 'sequence':
        return { ...node, items: rewriteSequence(node.items, follow) };
      case 'choice':
        return { ...node, items: node.items.map((item) => rewrite(item, follow)) };
      case 'capture':
        return { ...node, body: rewrite(node.body, follow) };
      case 'atomic':
      case 'look':
        return { ...node, body: rewrite(node.body, ANYTHING) };
      case 'repeat':
        return rewriteRepeat(node, follow);
      default:
        return node;
    }
  }

  function rewriteSequence(items: readonly Node[], follow: CharSet): Node[] {
    const rewritten: Node[] = new Array(items.length);
    let next = follow;
    for (let index = items.length - 1; index >= 0; index--) {
      rewritten[index] = rewrite(items[index], next);
      next = firstOf(items[index], next);
    }
    return rewritten;
  }

  function rewriteRepeat(node: Repeat, follow: CharSet): Node {
    if (node.body.kind === 'characters') {
      const possessive = !node.lazy && node.min < node.max && !overlap(node.body.set, follow);
      return possessive ? { kind: 'atomic', body: node } : node;
    }
    const body = rewrite(node.body, normalize([...follow, ...firstOf(node.body, follow)]));
    return node.max === Infinity && canBatch(body) ? inBatches({ ...node, body }, batch) : { ...node, body };
  }

  return rewrite(tree, ANYTHING);
}

/** The body is copied, so it must not hold such a loop itself, nor a group that one of the copies might read. */
function canBatch(body: Node): boolean {
  const isLoop = (node: Node) => node.kind === 'repeat' && node.max === Infinity && node.body.kind !== 'characters';
  return hasOneWay(body) && !contains(body, isLoop) && !(hasCapture(body) && hasReference(body));
}

/** The last iteration stands apart, and it alone sets the groups. */
function inBatches({ min, lazy, body }: Repeat, batch: number): Node {
  const repeat = (min: number, max: number, body: Node): Node => ({ kind: 'repeat', min, max, lazy, body });
  const plain = withoutCaptures(body);
  const batches = repeat(0, Infinity, { kind: 'atomic', body: repeat(batch, batch, plain) });
  const least = Math.max(0, min - 1);
  const all: Node = { kind: 'sequence', items: [batches, repeat(least, least + batch - 1, plain), body] };
  return min === 0 ? repeat(0, 1, all) : all;
}

function hasOneWay(node: Node): boolean {
  if (node.kind === 'atomic' || node.kind === 'look') return true;
  if (node.kind === 'repeat' && node.min !== node.max) return false;
  if (node.kind === 'choice') {
    const firsts = node.items.flatMap((item) => firstOf(item, ANYTHING));
    if (countOf(normalize(firsts)) !== countOf(firsts)) return false;
  }
  return childrenOf(node).every(hasOneWay);
}

/** At least the characters that may come next before a node, given those that may after it. */
function firstOf(node: Node, follow: CharSet): CharSet {
  switch (node.kind) {
    case 'characters':
      return node.set;
    case 'anchor':
    case 'look':
      return follow;
    case 'reference':
      return ANYTHING;
    case 'choice':
      return normalize(node.items.flatMap((item) => firstOf(item, follow)));
    case 'repeat':
      return normalize([...firstOf(node.body, follow), ...(node.min === 0 ? follow : [])]);
    default:
      return childrenOf(node).reduceRight((next, child) => firstOf(child, next), follow);
  }
}

function withoutCaptures(node: Node): Node {
  if (node.kind === 'capture') return withoutCaptures(node.body);
  if ('items' in node) return { ...node, items: node.items.map(withoutCaptures) };
  return 'body' in node ? { ...node, body: withoutCaptures(node.body) } : node;
}
