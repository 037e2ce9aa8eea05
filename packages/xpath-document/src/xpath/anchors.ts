import type { Tree } from '../tree/tree.js';
import type { Binding, Evaluator, Focus } from './runtime/run.js';
import { findBinding } from './runtime/variables.js';
import {
  ASSIGNS,
  type Compiler,
  type Expr,
  type ExprOf,
  expression,
  hasAny,
  isSameForAll,
  LOADS,
  predicatesOf,
  type Step,
  USES_NODE,
  USES_POSITION,
  USES_SIZE,
  USES_VARIABLES,
  VOLATILE,
  variablesOf,
} from './syntax/expr.js';
import { isNodeSet, type Value } from './values/value.js';

// `sum(../r/v)` has one value for all nodes that share a parent. The upward start of such a path, here `..`, is its
// anchor, and a loop evaluates the rest once for each value of that.

/** All that an expression's value depends on, within one document. */
export interface Anchors {
  readonly paths: readonly Expr[];
  /** The variables that it reads outside those paths. */
  readonly variables: readonly string[];
}

interface Kept {
  readonly tree: Tree;
  /** The last node of the anchors, whose subtree holds every node that can ask for this value. */
  readonly deepest: number;
  readonly key: string | number;
  readonly bindings: readonly (Binding | undefined)[];
  readonly value: Value;
}

/** What one evaluation keeps for one expression. */
interface Store {
  readonly stack: Kept[];
  /** Whether a kept value has been asked for again. */
  pays: boolean;
}

/**
 * In `[. > ../n]` on short rows, watching the anchors would cost more than it saves. So there only one call in this many
 * does, until two of them meet the same anchors. It is prime, so as not to keep step with the rows.
 */
const TRIAL_INTERVAL = 47;
const SHORT_ROW_NODES = 256;

/** A larger anchor, as from a variable that holds many nodes, would take too long to compare. */
const MAX_ANCHOR_NODES = 256;

/** Gives nothing for an expression that depends on more than anchors, or takes no more work than they do. */
export function findAnchors(expr: Expr): Anchors | undefined {
  if (!climbs(expr) || hasAny(expr, USES_POSITION | USES_SIZE | VOLATILE | ASSIGNS | LOADS)) return undefined;
  if (expr.kind === 'path' && upwardSteps(expr) === expr.steps.length) return beforePredicates(expr);
  const anchors = anchorsOf(expr);
  return anchors?.paths.length && !readsOnlyAttributes(expr) ? anchors : undefined;
}

function climbs(expr: Expr): boolean {
  return (expr.kind === 'path' && upwardSteps(expr) > 0) || expr.operands.some(climbs);
}

/** As `../@id = 7` does. */
function readsOnlyAttributes(expr: Expr): boolean {
  if (expr.kind === 'variable' || predicatesOf(expr).length > 0) return false;
  if (expr.kind !== 'path') return expr.operands.every(readsOnlyAttributes);
  return expr.steps[upwardSteps(expr)]?.axis === 'attribute' && expr.steps.length === upwardSteps(expr) + 1;
}

/** Evaluates again only when the anchors have moved, once that has proved to be worth watching them. */
export function anchored(slot: number, anchors: Anchors, compiler: Compiler, evaluate: Evaluator): Evaluator {
  const { variables } = anchors;
  // Compiled on first use, or each level of anchors in anchors would double the time to compile.
  let paths: Evaluator[] | undefined;
  let untilTrial = 1;
  const recall: Evaluator = (focus, limit) => {
    paths ??= anchors.paths.map((path) => compiler.value(path));
    // While sources are being traced, they must be met again.
    const place = focus.sources === null ? locate(focus, paths) : undefined;
    if (place === undefined) return evaluate(focus, limit);
    const { tree, deepest, key } = place;
    if (tree.end[deepest] - deepest > SHORT_ROW_NODES) untilTrial = 1;
    focus.run.anchored ??= [];
    focus.run.anchored[slot] ??= { stack: [], pays: false } as Store;
    const store = focus.run.anchored[slot] as Store;
    const { stack } = store;
    // A loop leaves a subtree for good, but comes back to those around it.
    while (stack.length > 0 && !holds(stack[stack.length - 1], tree, deepest)) stack.pop();
    const top = stack.at(-1);
    if (top?.key === key && variables.every((name, index) => findBinding(focus, name) === top.bindings[index])) {
      store.pays = true;
      return top.value;
    }
    const value = evaluate(focus, limit);
    if (top?.deepest === deepest) stack.pop();
    stack.push({ tree, deepest, key, bindings: variables.map((name) => findBinding(focus, name)), value });
    return value;
  };
  return (focus, limit) => {
    if (focus.run.anchored?.[slot]?.pays) return recall(focus, limit);
    if (--untilTrial > 0) return evaluate(focus, limit);
    untilTrial = TRIAL_INTERVAL;
    return recall(focus, limit);
  };
}

function holds(kept: Kept, tree: Tree, node: number): boolean {
  return kept.tree === tree && kept.deepest <= node && node < tree.end[kept.deepest];
}

/** Gives nothing if an anchor leads out of the focus's document. */
function locate(focus: Focus, paths: readonly Evaluator[]): Pick<Kept, 'tree' | 'deepest' | 'key'> | undefined {
  const { tree } = focus;
  let deepest = 0;
  let key: string | number = '';
  for (const path of paths) {
    const set = path(focus);
    if (!isNodeSet(set) || set.tree !== tree || set.size > MAX_ANCHOR_NODES) return undefined;
    if (set.size > 0) deepest = Math.max(deepest, set.last);
    key = paths.length === 1 && set.size === 1 ? set.first : `${key} ${set.nodes.slice(set.from, set.to)}`;
  }
  return { tree, deepest, key };
}

function anchorsOf(expr: Expr): Anchors | undefined {
  if (isSameForAll(expr) && !hasAny(expr, USES_VARIABLES)) return { paths: [], variables: [] };
  if (expr.kind === 'variable') return { paths: [], variables: [expr.name] };
  if (expr.kind === 'context' || (expr.kind === 'call' && (expr.definition.uses ?? 0) & USES_NODE)) return undefined;
  const upward = expr.kind === 'path' ? upwardSteps(expr) : 0;
  if (expr.kind === 'path' && upward > 0) {
    const variables = expr.steps.slice(upward).flatMap((step) => step.predicates.flatMap(variablesOf));
    return { paths: [pathOf(expr, expr.steps.slice(0, upward))], variables };
  }
  const parts = expr.operands.map(anchorsOf);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const paths = parts.flatMap((part) => part.paths);
  // Such an operator may bind the anchor's variable, or be guarding against its value.
  const isLazy = expr.kind === 'and' || expr.kind === 'or' || (expr.kind === 'call' && 'task' in expr.definition);
  if (isLazy && paths.some((path) => hasAny(path, USES_VARIABLES))) return undefined;
  return { paths, variables: [...parts.flatMap((part) => part.variables), ...predicatesOf(expr).flatMap(variablesOf)] };
}

/** For an upward path with predicates, as `parent::t[sum(r) > 9]`: the nearest node that they are asked about. */
function beforePredicates(path: ExprOf<'path'>): Anchors | undefined {
  const at = path.steps.findIndex(({ predicates }) => predicates.some(({ kind }) => kind !== 'literal'));
  if (at < 0 || path.steps.slice(0, at + 1).every(({ axis }) => axis === 'self')) return undefined;
  const nearest: Step = { ...path.steps[at], predicates: [expression({ kind: 'literal', value: 1 }, 'number')] };
  return {
    paths: [pathOf(path, [...path.steps.slice(0, at), nearest])],
    variables: predicatesOf(path).flatMap(variablesOf),
  };
}

/** How many steps at the start of a path lead up from the context node or a variable. */
function upwardSteps({ operands: [start], steps }: ExprOf<'path'>): number {
  if (start.kind !== 'context' && start.kind !== 'variable') return 0;
  const end = steps.findIndex(({ axis }) => axis !== 'self' && axis !== 'parent' && !axis.startsWith('ancestor'));
  const leading = end < 0 ? steps : steps.slice(0, end);
  return leading.some(({ axis }) => axis !== 'self') ? leading.length : 0;
}

function pathOf({ operands }: Expr, steps: readonly Step[]): Expr {
  return expression({ kind: 'path', steps }, 'nodes', operands);
}
