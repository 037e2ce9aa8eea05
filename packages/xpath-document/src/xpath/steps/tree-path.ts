import type { Focus } from '../runtime/run.js';
import { ALL, countFor, type NodeSet } from '../values/node-set.js';
import type { TreeStep } from './tree-step.js';

/** In nodes. */
const FIRST_WINDOW = 64;
/** Each window is 2 ** this times as wide as the last, so that all but the widest add a seventh to the work at most. */
const WINDOW_GROWTH_BITS = 3;

/** Steps within one tree. Each takes all its contexts at once, which is what lets it skip those that add nothing. */
export class TreePath {
  private readonly steps: readonly TreeStep[];
  /** From this step on, no node is selected from a later one. */
  private readonly firstForward: number;
  /** From this step on, nodes are selected only from within their contexts. */
  private readonly firstDownward: number;

  constructor(steps: readonly TreeStep[]) {
    this.steps = steps;
    this.firstForward = steps.findLastIndex(({ axis }) => axis.direction === 'back') + 1;
    this.firstDownward = steps.findLastIndex(({ axis }) => axis.direction !== 'down') + 1;
  }

  select(focus: Focus, start: NodeSet, limit: number): NodeSet {
    const { steps } = this;
    let set = start;
    for (let index = 0; index < steps.length && set.size > 0; index++) {
      const isLast = index === steps.length - 1;
      const stopsByItself = set.size === 1 && (isLast || !steps[index].heedsBound);
      if (limit !== ALL && index >= this.firstForward && !stopsByItself) return this.widen(focus, set, index, limit);
      set = steps[index].fromAll(focus, set, isLast ? limit : ALL, ALL);
    }
    return set;
  }

  /**
   * Finds the first few results. Forward steps reach the results before any point by way of nodes before that point,
   * so they can run on a window at the start of the document, which grows until it holds enough.
   */
  private widen(focus: Focus, contexts: NodeSet, firstStep: number, limit: number): NodeSet {
    const { tree, first } = contexts;
    const span = (firstStep >= this.firstDownward ? horizon(contexts) : tree.size) - first;
    let shift = 0;
    while (span >> shift > FIRST_WINDOW) shift += WINDOW_GROWTH_BITS;
    for (; ; shift -= WINDOW_GROWTH_BITS) {
      const bound = first + (span >> shift);
      let set = contexts.before(bound);
      for (let index = firstStep; index < this.steps.length; index++) {
        set = this.steps[index].fromAll(focus, set, index === this.steps.length - 1 ? limit : ALL, bound);
      }
      if (shift === 0 || set.size >= countFor(limit)) return set;
    }
  }
}

/** An index that the subtrees of all contexts end by: the end of the last one's outermost ancestor among them. */
function horizon({ tree, first, last }: NodeSet): number {
  let outermost = last;
  while (tree.parent[outermost] >= first) outermost = tree.parent[outermost];
  return tree.end[outermost];
}
