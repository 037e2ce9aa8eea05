import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import type { Focus, Work } from '../runtime/run.js';
import { type Compiler, hasAny, isPositional, LOADS } from '../syntax/expr.js';
import { ALL, countFor } from '../values/node-set.js';
import { inDocumentOrder, splitByTree } from '../values/order.js';
import { isNodeSet, toItems, toNodes, type Value } from '../values/value.js';
import { axisNamed, type TreeAxisName } from './axes.js';
import { compileItemFilter, type ItemFilter } from './item-filter.js';
import { Matcher } from './matcher.js';
import { namespaceNodes } from './namespace-nodes.js';
import type { PlannedStep } from './plan.js';
import { TreeStep } from './tree-step.js';

export type ItemPath = (focus: Focus, start: Value, limit: number) => Work;

/** What each axis of a namespace node selects, as axes of its element. */
const FROM_OWNER: Partial<Record<PlannedStep['axis'], readonly TreeAxisName[]>> = {
  parent: ['self'],
  ancestor: ['ancestor-or-self'],
  'ancestor-or-self': ['ancestor-or-self'],
  following: ['descendant', 'following'],
  preceding: ['preceding'],
};

/** A path for what `TreePath` cannot take: several documents, namespace nodes, and predicates that load. */
export function compileItemPath(planned: readonly PlannedStep[], compiler: Compiler): ItemPath {
  const steps = planned.map((step) => new ItemStep(step, compiler));
  return function* (focus, start, limit) {
    let value = start;
    for (const [index, step] of steps.entries()) {
      value = yield* step.fromAll(focus, value, index === steps.length - 1 ? limit : ALL);
    }
    return value;
  };
}

class ItemStep {
  private readonly step: PlannedStep;
  private readonly compiler: Compiler;
  private readonly matcher: Matcher;
  /** The step with its predicates up to the first that loads. */
  private readonly treeStep: TreeStep | undefined;
  /** The predicates from that one on. */
  private readonly rest: ItemFilter | undefined;
  private readonly restIsPositional: boolean;
  private whole: ItemFilter | undefined;

  constructor(step: PlannedStep, compiler: Compiler) {
    const { axis, test, predicates } = step;
    const firstToLoad = predicates.findIndex((predicate) => hasAny(predicate, LOADS));
    const split = firstToLoad < 0 ? predicates.length : firstToLoad;
    this.step = step;
    this.compiler = compiler;
    this.matcher = new Matcher(test);
    this.treeStep = axis === 'namespace' ? undefined : new TreeStep(axis, test, predicates.slice(0, split), compiler);
    this.rest = firstToLoad < 0 ? undefined : compileItemFilter(predicates.slice(split), compiler);
    this.restIsPositional = predicates.slice(split).some(isPositional);
  }

  *fromAll(focus: Focus, contexts: Value, limit: number): Work {
    const { treeStep, rest } = this;
    const need = countFor(limit);
    const found: Value[] = [];
    for (const set of isNodeSet(contexts) ? [contexts] : splitByTree(toNodes(contexts, 'a step'))) {
      if (treeStep === undefined || set.tree.owner || this.restIsPositional) {
        for (const context of toNodes(set, 'a step')) found.push(yield* this.from(focus, context, need));
      } else {
        const selected = treeStep.fromAll(focus, set, rest ? ALL : limit, ALL);
        found.push(rest ? yield* rest(focus, toItems(selected), need) : selected);
      }
    }
    if (found.length === 1 && isNodeSet(found[0])) return found[0];
    return inDocumentOrder(found.flatMap((value) => toNodes(value, 'a step')));
  }

  private *from(focus: Focus, context: TreeNode, need: number): Work {
    const { treeStep } = this;
    const inTree = treeStep !== undefined && context.tree.owner === undefined;
    const nodes = inTree ? toItems(treeStep.from(focus, context.tree, context.index, ALL)) : this.beyondTree(context);
    const filter = inTree ? this.rest : this.wholeFilter();
    if (filter === undefined) return nodes;
    return yield* treeStep?.axis.direction === 'back'
      ? filter(focus, nodes.reverse(), ALL)
      : filter(focus, nodes, need);
  }

  private wholeFilter(): ItemFilter {
    this.whole ??= compileItemFilter(this.step.predicates, this.compiler);
    return this.whole;
  }

  /** What the axis and the node test select, on the namespace axis or from a namespace node. */
  private beyondTree(context: TreeNode): TreeNode[] {
    const { axis } = this.step;
    const accepted = (nodes: readonly TreeNode[]) =>
      nodes.filter(({ tree, index }) => this.matcher.accepts(tree, index));
    if (context.tree.owner === undefined) return accepted(namespaceNodes(context.tree, context.index));
    const { tree, index } = context.tree.owner;
    const sets = (FROM_OWNER[axis] ?? []).map((name) => axisNamed(name).from(this.matcher, tree, index, ALL));
    const others = sets.flatMap(({ nodes, from, to }) => nodes.slice(from, to).map((node) => nodeAt(tree, node)));
    return axis.endsWith('self') ? [...others, ...accepted([context])] : others;
  }
}
