// Why RegExp gives PCRE's result. Both try the same alternatives in the same order, and `emit.ts` spells out every set
// and anchor, so no flag or shorthand of JavaScript has a say. What is left are the four places where ECMA-262 (22.2.2)
// departs from Perl, and a pattern is only accepted if it meets none:
//
// 1. A repeat rejects an optional iteration that is empty, where PCRE accepts it and stops. So a body that may be empty
//    must have a fixed count, or be merely optional, which is written as a choice.
// 2. A reference to an unset group matches, where in PCRE it fails. So its group must be set on every way to it.
// 3. Each iteration clears the groups inside it, where PCRE keeps their last value. So every iteration must set them
//    all, unless nobody reads them.
// 4. A lookbehind runs backwards and takes any pattern. The direction decides only what its groups capture and what
//    its atomic parts give up, so it must have none (`syntax/lookbehind.ts`).
import { isPlainLookbehind } from '../syntax/lookbehind.js';
import { childrenOf, contains, hasReference, mayBeEmpty, type Node } from '../syntax/tree.js';
import { ANCHORS } from './emit.js';

/** Whether RegExp finds the same match as PCRE. */
export function matchesAlike(tree: Node): boolean {
  if (contains(tree, differs)) return false;
  return !hasReference(tree) || (capturesAlike(tree) && referencesAreSet(tree, new Set()));
}

/** Whether, in a match that is the same, the groups are the same too. */
export function capturesAlike(tree: Node): boolean {
  return (
    !sharesNumbers(tree) &&
    !contains(tree, (node) => node.kind === 'repeat' && node.max > 1 && maySkipCapture(node.body, false))
  );
}

function differs(node: Node): boolean {
  if (node.kind === 'repeat') return node.max > 1 && node.min !== node.max && mayBeEmpty(node.body);
  if (node.kind === 'anchor') return !(node.name in ANCHORS);
  return node.kind === 'look' && node.behind && !isPlainLookbehind(node.body);
}

/** Whether `(?|…)` gives two groups one number, which RegExp cannot. */
function sharesNumbers(tree: Node): boolean {
  const seen = new Set<number>();
  return contains(tree, (node) => node.kind === 'capture' && seen.size === seen.add(node.index).size);
}

function maySkipCapture(node: Node, skippable: boolean): boolean {
  if (node.kind === 'capture' && skippable) return true;
  return childrenOf(node).some((child) => maySkipCapture(child, skippable || maySkipChildren(node)));
}

/** Walks the tree in matching order. `set` holds the groups that are set on every way to the node. */
function referencesAreSet(node: Node, set: Set<number>): boolean {
  if (node.kind === 'reference') return set.has(node.index);
  const sound = childrenOf(node).every((child) => {
    const before = set.size;
    const result = referencesAreSet(child, set);
    if (maySkipChildren(node) && set.size > before) for (const index of [...set].slice(before)) set.delete(index);
    return result;
  });
  if (node.kind === 'capture') set.add(node.index);
  return sound;
}

/** Whether a node can match and leave the groups of one of its children unset. */
function maySkipChildren(node: Node): boolean {
  return node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negated);
}
