import { isAttached, NONE } from '../../node/navigate.js';
import { DOCUMENT, type Tree } from '../../tree/tree.js';
import type { AxisName } from '../syntax/expr.js';
import { Collector } from '../values/collector.js';
import { ALL, merge, NodeSet } from '../values/node-set.js';
import { singleton } from '../values/value.js';
import type { Selector } from './matcher.js';

export interface Axis {
  /** Where it leads: into the node's own subtree, on to later nodes, or back, where positions count in reverse. */
  readonly direction: 'down' | 'on' | 'back';
  /** What it selects from one node, in document order. It may leave out all but the `need` nearest. */
  from(selector: Selector, tree: Tree, node: number, need: number): NodeSet;
  /** What it selects from any node of a set. It may leave out the nodes from `bound` on. */
  fromAll(selector: Selector, contexts: NodeSet, bound: number): NodeSet;
}

/** The axes within one tree. `holder` is not XPath's: it gives the descendants-or-self that have a matching child. */
export type TreeAxisName = Exclude<AxisName, 'namespace'> | 'holder';

const NO_NODES: readonly number[] = [];

export function axisNamed(name: TreeAxisName): Axis {
  switch (name) {
    case 'self':
      return axis('down', self);
    case 'child':
    case 'attribute':
      return axis('down', (selector, tree, node) => selector.matches(tree).under(node));
    case 'descendant':
      return axis('down', descendants, outermost);
    case 'descendant-or-self':
      return axis('down', descendantsOrSelf, outermost);
    case 'holder':
      return axis(
        'down',
        (selector, tree, node) => selector.matches(tree).parentsBetween(node, tree.end[node]),
        outermost,
      );
    case 'following':
      return axis(
        'on',
        (selector, tree, node) => selector.matches(tree).between(tree.end[node], tree.size),
        firstToEnd,
      );
    case 'following-sibling':
      return axis('on', siblings('after'), (contexts) => onePerParent(contexts, 'first'));
    case 'preceding':
      return axis('back', preceding, ({ tree, last }) => singleton(tree, last));
    case 'preceding-sibling':
      return axis('back', siblings('before'), (contexts) => onePerParent(contexts, 'last'));
    case 'parent':
      return axis('back', (selector, tree, node) => self(selector, tree, tree.parent[node]));
    case 'ancestor':
      return ancestors((tree, node) => tree.parent[node]);
    case 'ancestor-or-self':
      return ancestors((_, node) => node);
  }
}

/** @param prune - Drops the contexts that would select nothing new, which is what keeps a step linear. */
function axis(direction: Axis['direction'], from: Axis['from'], prune = (contexts: NodeSet) => contexts): Axis {
  return {
    direction,
    from,
    fromAll(selector, all, bound) {
      const contexts = prune(all);
      const { tree, nodes } = contexts;
      if (contexts.size === 1) return from(selector, tree, contexts.first, ALL);
      const collector = new Collector(tree);
      for (let index = contexts.from; index < contexts.to; index++) {
        collector.addSet(from(selector, tree, nodes[index], ALL).before(bound));
      }
      return collector.finish();
    },
  };
}

function self(selector: Selector, tree: Tree, node: number): NodeSet {
  return node !== NONE && selector.accepts(tree, node) ? singleton(tree, node) : new NodeSet(tree, NO_NODES);
}

function descendants(selector: Selector, tree: Tree, node: number): NodeSet {
  return selector.matches(tree).between(node + 1, tree.end[node]);
}

function descendantsOrSelf(selector: Selector, tree: Tree, node: number): NodeSet {
  // Match lists hold no document, and for this axis no attribute.
  const listed = tree.kind[node] !== DOCUMENT && !isAttached(tree.kind[node]);
  if (listed) return selector.matches(tree).between(node, tree.end[node]);
  return merge(self(selector, tree, node), descendants(selector, tree, node));
}

function siblings(side: 'before' | 'after'): Axis['from'] {
  return (selector, tree, node) =>
    isAttached(tree.kind[node]) ? new NodeSet(tree, NO_NODES) : selector.matches(tree).beside(node, side);
}

function preceding(selector: Selector, tree: Tree, node: number, need: number): NodeSet {
  const earlier = selector.matches(tree).before(node);
  if (need >= earlier.size && ancestorsUpTo(selector, tree, tree.parent[node], 1, 1).size === 0) return earlier;
  const nodes: number[] = [];
  for (let index = earlier.to - 1; index >= 0 && nodes.length < need; index--) {
    // An earlier node that has not ended is an ancestor.
    if (tree.end[earlier.nodes[index]] <= node) nodes.push(earlier.nodes[index]);
  }
  return new NodeSet(tree, nodes.reverse());
}

function ancestors(nearest: (tree: Tree, node: number) => number): Axis {
  return {
    direction: 'back',
    from: (selector, tree, node, need) => ancestorsUpTo(selector, tree, nearest(tree, node), 0, need),
    fromAll(selector, { tree, nodes, from, to }) {
      const collector = new Collector(tree);
      // Any ancestor below the floor is also one of an earlier context.
      let floor = 0;
      for (let index = from; index < to; index++) {
        const start = nearest(tree, nodes[index]);
        if (start < floor) continue;
        collector.addSet(ancestorsUpTo(selector, tree, start, floor, ALL));
        floor = start + 1;
      }
      return collector.finish();
    },
  };
}

function ancestorsUpTo(selector: Selector, tree: Tree, start: number, floor: number, need: number): NodeSet {
  const nodes: number[] = [];
  for (let node = start; node >= floor && nodes.length < need; node = tree.parent[node]) {
    if (selector.accepts(tree, node)) nodes.push(node);
  }
  return new NodeSet(tree, nodes.reverse());
}

/** The contexts that lie in no other. Attributes stay, since they are no descendants. */
function outermost({ tree, nodes, from, to }: NodeSet): NodeSet {
  const kept: number[] = [];
  let end = 0;
  for (let index = from; index < to; index++) {
    const node = nodes[index];
    if (node >= end || isAttached(tree.kind[node])) kept.push(node);
    end = Math.max(end, tree.end[node]);
  }
  return new NodeSet(tree, kept);
}

function firstToEnd({ tree, nodes, from, to }: NodeSet): NodeSet {
  let index = from;
  while (index + 1 < to && nodes[index + 1] < tree.end[nodes[index]]) index++;
  return singleton(tree, nodes[index]);
}

function onePerParent({ tree, nodes, from, to }: NodeSet, which: 'first' | 'last'): NodeSet {
  const kept: number[] = [];
  // The places in `kept` of the siblings whose parents are still open, innermost last.
  const open: number[] = [];
  for (let index = from; index < to; index++) {
    const node = nodes[index];
    if (node === 0 || isAttached(tree.kind[node])) continue;
    while (open.length > 0 && tree.end[tree.parent[kept[open[open.length - 1]]]] <= node) open.pop();
    const place = open.at(-1);
    if (place === undefined || tree.parent[kept[place]] !== tree.parent[node]) open.push(kept.push(node) - 1);
    else if (which === 'last') kept[place] = node;
  }
  // Not in document order where later siblings took the places, which collecting does not mind.
  return new NodeSet(tree, kept);
}
