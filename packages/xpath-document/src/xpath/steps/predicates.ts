import { type Evaluator, type Focus, newFocus } from '../runtime/run.js';
import { ASSIGNS, type Compiler, type Expr, expression, hasAny, isPositional, USES_SIZE } from '../syntax/expr.js';
import { ALL, ANY, NodeSet } from '../values/node-set.js';
import { toBoolean, type Value } from '../values/value.js';
import { compileLookup } from './lookup.js';
import { compileRange, type Range, reachOf } from './positions.js';

/** A run of predicates. Positions count from the end of the set on a reverse axis. */
export interface Filter {
  /** May leave out all but the `need` nearest nodes that pass, and the nodes from `bound` on. */
  apply(outer: Focus, set: NodeSet, need: number, bound: number): NodeSet;
  /** How many of the nearest nodes it looks at, at most. */
  readonly reach: number;
}

/** One positional predicate, or several others joined. */
interface Stage extends Filter {
  readonly usesSize: boolean;
}

/** XPath 1.0 section 2.4: a number stands for a position. So does a sequence that starts with one. */
export function passes(value: Value, position: number): boolean {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return typeof first === 'number' ? first === position : toBoolean(value);
}

export function compileFilter(predicates: readonly Expr[], reverse: boolean, compiler: Compiler): Filter {
  const stages = joinPlain(predicates).map((predicate) => compileStage(predicate, reverse, compiler.inLoop));
  if (stages.length === 1) return stages[0];
  // A stage that counts its input needs all of it.
  const lastToCount = stages.findLastIndex((stage) => stage.usesSize);
  return {
    reach: stages[0].reach,
    apply(outer, set, need, bound) {
      let kept = set;
      for (let index = 0; index < stages.length; index++) {
        const wanted = index + 1 < stages.length ? stages[index + 1].reach : need;
        kept = stages[index].apply(outer, kept, wanted, index < lastToCount ? ALL : bound);
      }
      return kept;
    },
  };
}

/** `[a][b]` is `[a and b]` where positions play no part, and that can stop early. */
function joinPlain(predicates: readonly Expr[]): Expr[] {
  const runs: Expr[][] = [];
  for (const predicate of predicates) {
    const run = runs.at(-1);
    if (run && !isPositional(run[0]) && !isPositional(predicate)) run.push(predicate);
    else runs.push([predicate]);
  }
  return runs.map((run) => (run.length === 1 ? run[0] : expression({ kind: 'and' }, 'boolean', run)));
}

function compileStage(predicate: Expr, reverse: boolean, compiler: Compiler): Stage {
  const usesSize = hasAny(predicate, USES_SIZE);
  const findRange = compileRange(predicate, compiler);
  if (findRange === undefined) return { apply: compileScan(predicate, reverse, compiler), reach: ALL, usesSize };
  let scan: Filter['apply'] | undefined;
  return {
    usesSize,
    reach: reachOf(predicate),
    apply(outer, set, need, bound) {
      if (set.size === 0) return set;
      const range = findRange(newFocus(outer.run, outer.scope, set.tree, set.first, set.size));
      if (range !== null) return slice(set, range, reverse);
      scan ??= compileScan(predicate, reverse, compiler);
      return scan(outer, set, need, bound);
    },
  };
}

function slice({ tree, nodes, from, to, size }: NodeSet, range: Range, reverse: boolean): NodeSet {
  const end = Math.min(range[1], size);
  const start = Math.min(range[0] - 1, end);
  return reverse ? new NodeSet(tree, nodes, to - end, to - start) : new NodeSet(tree, nodes, from + start, from + end);
}

/** Asks the predicate about each node in turn. */
function compileScan(predicate: Expr, reverse: boolean, compiler: Compiler): Filter['apply'] {
  const test = compileTest(predicate, compiler);
  const lookUp = isPositional(predicate) ? undefined : compileLookup(predicate, compiler);
  const mayStop = !hasAny(predicate, ASSIGNS);
  return (outer, all, need, bound) => {
    if (all.size === 0) return all;
    const focus = newFocus(outer.run, outer.scope, all.tree, all.first, all.size);
    const candidates = all.before(bound);
    const found = lookUp?.(focus, candidates);
    if (found === undefined) return keep(focus, candidates, test, reverse, mayStop ? need : ALL);
    return keep(focus, found, (inner) => candidates.has(inner.node) && test(inner), reverse, need);
  };
}

function compileTest(predicate: Expr, compiler: Compiler): Evaluator<boolean> {
  if (predicate.type !== 'number' && predicate.type !== 'any') return compiler.boolean(predicate);
  const evaluate = compiler.value(predicate);
  return (focus) => passes(evaluate(focus, ANY), focus.position);
}

function keep(focus: Focus, set: NodeSet, test: Evaluator<boolean>, reverse: boolean, need: number): NodeSet {
  const { nodes, from, to, size } = set;
  const kept: number[] = [];
  for (let position = 1; position <= size; position++) {
    const node = nodes[reverse ? to - position : from + position - 1];
    focus.node = node;
    focus.position = position;
    if (test(focus) && kept.push(node) >= need) break;
  }
  return new NodeSet(set.tree, reverse ? kept.reverse() : kept);
}
