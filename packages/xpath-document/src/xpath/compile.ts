import { homeOf } from '../node/side-tree.js';
import { anchored, findAnchors } from './anchors.js';
import { shortCircuit } from './library/control.js';
import { Memoizer } from './memoizer.js';
import { compileArithmetic, compileComparison, compileLogic, compileNegation, compileUnion } from './operators.js';
import { type Evaluator, finish, type Task } from './runtime/run.js';
import { noteNodes } from './runtime/sources.js';
import { readVariable } from './runtime/variables.js';
import { compileFilterExpr, compileFilterTask, compilePath, compilePathTask } from './steps/path.js';
import {
  type Compiler,
  type Expr,
  expression,
  hasAny,
  isSameForAll,
  LOADS,
  predicatesOf,
  USES_SIZE,
} from './syntax/expr.js';
import { ANY } from './values/node-set.js';
import { singleton, toBoolean, toNumber, toText, type Value } from './values/value.js';

/** What the compilers of one expression share. */
interface Unit {
  /** Whether the expression loads documents, and so must trace where its strings come from. */
  readonly traces: boolean;
  memos: number;
  /** The parts whose values are kept with that of the expression around them. */
  readonly covered: Set<Expr>;
}

export function compilerFor(expr: Expr): Compiler {
  return new ClosureCompiler({ traces: hasAny(expr, LOADS), memos: 0, covered: new Set() });
}

/**
 * Compiles to plain closures. Only the parts of an expression that lead to a load become generators, so that one
 * program serves both the synchronous and the asynchronous call.
 */
class ClosureCompiler implements Compiler {
  readonly inLoop: Compiler;
  private readonly unit: Unit;
  private readonly isLoopBody: boolean;

  constructor(unit: Unit, isLoopBody = false) {
    this.unit = unit;
    this.isLoopBody = isLoopBody;
    this.inLoop = isLoopBody ? this : new ClosureCompiler(unit, true);
  }

  value(expr: Expr): Evaluator {
    const plain = this.isLoopBody ? this.anchoredEvaluator(expr) : this.evaluator(expr);
    const evaluate: Evaluator = this.unit.traces
      ? (focus, limit) => noteNodes(focus.sources, plain(focus, limit))
      : plain;
    const memo = this.memoizerFor(expr);
    return memo ? (focus, limit) => memo.recall(focus) ?? memo.keep(focus, evaluate(focus, limit)) : evaluate;
  }

  string(expr: Expr): Evaluator<string> {
    return expr.type === 'string' ? (this.value(expr) as Evaluator<string>) : this.converted(expr, toText, 1);
  }

  number(expr: Expr): Evaluator<number> {
    return expr.type === 'number' ? (this.value(expr) as Evaluator<number>) : this.converted(expr, toNumber, 1);
  }

  boolean(expr: Expr): Evaluator<boolean> {
    return expr.type === 'boolean' ? (this.value(expr) as Evaluator<boolean>) : this.converted(expr, toBoolean, ANY);
  }

  task(expr: Expr): Task {
    if (!hasAny(expr, LOADS)) return asTask(this.value(expr));
    const task = this.loadingTask(expr);
    const memo = this.memoizerFor(expr);
    return function* (focus, limit) {
      const known = memo?.recall(focus);
      if (known !== undefined) return known;
      const value = noteNodes(focus.sources, yield* task(focus, limit));
      return memo ? memo.keep(focus, value) : value;
    };
  }

  /** For a part of a loop's body that gives the same for each node, and takes more work than looking that up. */
  private memoizerFor(expr: Expr): Memoizer | undefined {
    const repeats = this.isLoopBody && expr.operands.length > 0 && isSameForAll(expr) && !hasAny(expr, USES_SIZE);
    return repeats ? new Memoizer(this.unit.memos++, expr) : undefined;
  }

  /** For a part of a loop's body that gives the same for all nodes under one ancestor. */
  private anchoredEvaluator(expr: Expr): Evaluator {
    const anchors = findAnchors(expr);
    if (anchors === undefined) return this.evaluator(expr);
    const { paths, variables } = anchors;
    const { covered } = this.unit;
    for (const operand of expr.operands) {
      const inner = findAnchors(operand);
      if (inner?.paths.length === paths.length && inner.variables.length === variables.length) covered.add(operand);
    }
    if (covered.has(expr)) return this.evaluator(expr);
    return anchored(this.unit.memos++, anchors, this, this.evaluator(expr));
  }

  private converted<T>(expr: Expr, convert: (value: Value) => T, limit: number): Evaluator<T> {
    const evaluate = this.value(expr);
    if (expr.kind === 'evaluated') expr.limits[expr.index] = limit;
    return (focus) => convert(evaluate(focus, limit));
  }

  private evaluator(expr: Expr): Evaluator {
    switch (expr.kind) {
      case 'literal':
        return () => expr.value;
      case 'variable':
        return (focus) => readVariable(focus, expr.name);
      case 'evaluated':
        return (focus) => focus.run.operands[expr.index];
      case 'context':
        return ({ tree, node }) => singleton(tree, node);
      case 'root':
        return ({ tree }) => singleton(homeOf(tree), 0);
      case 'or':
      case 'and':
        return compileLogic(expr, this);
      case 'compare':
        return compileComparison(expr.operator, expr.operands, this);
      case 'arithmetic':
        return compileArithmetic(expr, this);
      case 'negate':
        return compileNegation(expr, this);
      case 'union':
        return compileUnion(expr, this);
      case 'path':
        return compilePath(expr, this);
      case 'filter':
        return compileFilterExpr(expr, this);
      case 'call': {
        if ('compile' in expr.definition) return expr.definition.compile(expr.operands, this);
        const task = expr.definition.task(expr.operands, this);
        return (focus, limit) => finish(focus.run, task(focus, limit));
      }
    }
  }

  private loadingTask(expr: Expr): Task {
    if (expr.kind === 'call' && 'task' in expr.definition) return expr.definition.task(expr.operands, this);
    if (expr.kind === 'or' || expr.kind === 'and') return shortCircuit(expr.kind === 'or')(expr.operands, this);
    if (predicatesOf(expr).some((predicate) => hasAny(predicate, LOADS))) {
      if (expr.kind === 'path') return compilePathTask(expr, this);
      if (expr.kind === 'filter') return compileFilterTask(expr, this);
    }
    // Everything else wants all its operands: await those, then apply the ordinary closure to their values.
    const tasks = expr.operands.map((operand) => this.task(operand));
    const limits: number[] = [];
    const operands = expr.operands.map(({ type }, index) => expression({ kind: 'evaluated', index, limits }, type));
    const apply = this.evaluator({ ...expr, operands });
    return function* (focus, limit) {
      const values: Value[] = [];
      for (const task of tasks) values.push(yield* task(focus, limits[values.length]));
      focus.run.operands = values;
      return apply(focus, limit);
    };
  }
}

function asTask(evaluate: Evaluator): Task {
  // biome-ignore lint/correctness/useYield: a task that has nothing to load
  return function* (focus, limit) {
    return evaluate(focus, limit);
  };
}
