import { type Evaluator, type Focus, finish, type Task } from '../runtime/run.js';
import { ASSIGNS, type Compiler, type ExprOf, hasAny } from '../syntax/expr.js';
import { ALL, countFor } from '../values/node-set.js';
import { isNodeSet, toItems, type Value } from '../values/value.js';
import type { TreeAxisName } from './axes.js';
import { compileItemFilter, type ItemFilter } from './item-filter.js';
import { compileItemPath, type ItemPath } from './item-path.js';
import { plan } from './plan.js';
import { compileFilter } from './predicates.js';
import { TreePath } from './tree-path.js';
import { TreeStep } from './tree-step.js';

export function compilePath(expr: ExprOf<'path'>, compiler: Compiler): Evaluator {
  const planned = plan(expr.steps);
  const start = compiler.value(expr.operands[0]);
  let itemPath: ItemPath | undefined;
  const generally = (focus: Focus, from: Value, limit: number) => {
    itemPath ??= compileItemPath(planned, compiler);
    return finish(focus.run, itemPath(focus, from, limit));
  };
  if (planned.some(({ axis }) => axis === 'namespace')) {
    return (focus, limit = ALL) => generally(focus, start(focus), limit);
  }

  const steps = planned.map(
    ({ axis, test, predicates }) => new TreeStep(axis as TreeAxisName, test, predicates, compiler),
  );
  if (steps.length === 1 && expr.operands[0].kind === 'context') {
    // The commonest path by far, as in `[@id = 1]`.
    const [step] = steps;
    return (focus, limit = ALL) =>
      focus.tree.owner ? generally(focus, start(focus), limit) : step.from(focus, focus.tree, focus.node, limit);
  }
  const path = new TreePath(steps);
  // A search for the first few results may ask a predicate about a node twice, or not at all.
  const mayStop = !hasAny(expr, ASSIGNS);
  return (focus, wanted = ALL) => {
    const from = start(focus);
    const limit = mayStop ? wanted : ALL;
    return isNodeSet(from) && !from.tree.owner ? path.select(focus, from, limit) : generally(focus, from, limit);
  };
}

/** For a path with a predicate that loads. */
export function compilePathTask(expr: ExprOf<'path'>, compiler: Compiler): Task {
  const start = compiler.task(expr.operands[0]);
  const path = compileItemPath(plan(expr.steps), compiler);
  return function* (focus, limit = ALL) {
    return yield* path(focus, yield* start(focus), limit);
  };
}

/** Predicates on an expression in parentheses, a variable or a call. */
export function compileFilterExpr({ operands, predicates }: ExprOf<'filter'>, compiler: Compiler): Evaluator {
  const start = compiler.value(operands[0]);
  const filter = compileFilter(predicates, false, compiler);
  let itemFilter: ItemFilter | undefined;
  return (focus, limit = ALL) => {
    const value = start(focus, filter.reach);
    if (isNodeSet(value)) return filter.apply(focus, value, countFor(limit), ALL);
    itemFilter ??= compileItemFilter(predicates, compiler);
    return finish(focus.run, itemFilter(focus, toItems(value, filter.reach), ALL));
  };
}

/** The same, where a predicate loads. */
export function compileFilterTask({ operands, predicates }: ExprOf<'filter'>, compiler: Compiler): Task {
  const start = compiler.task(operands[0]);
  const filter = compileItemFilter(predicates, compiler);
  return function* (focus, limit = ALL) {
    const value = yield* start(focus);
    // Only a node-set is sure to be in document order, which is the order that a limit refers to.
    return yield* filter(focus, toItems(value), isNodeSet(value) ? countFor(limit) : ALL);
  };
}
