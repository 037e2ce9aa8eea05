import type { Place } from '../../errors/xpath.js';
import type { Evaluator, Task } from '../runtime/run.js';
import type { Comparison } from '../values/compare-atoms.js';

// What an expression depends on or does, as bits of `Expr.uses`.
export const USES_NODE = 1;
export const USES_DOCUMENT = 2;
export const USES_POSITION = 4;
export const USES_SIZE = 8;
export const USES_VARIABLES = 16;
/** Its result may differ from call to call: it makes nodes or calls a user's function. */
export const VOLATILE = 32;
export const ASSIGNS = 64;
export const LOADS = 128;

/** `'any'` is known only at run time. */
export type Type = 'string' | 'number' | 'boolean' | 'nodes' | 'any';

export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';

export type AxisName =
  | 'ancestor'
  | 'ancestor-or-self'
  | 'attribute'
  | 'child'
  | 'descendant'
  | 'descendant-or-self'
  | 'following'
  | 'following-sibling'
  | 'namespace'
  | 'parent'
  | 'preceding'
  | 'preceding-sibling'
  | 'self';

/** A prefix that neither the expression nor the context declares, so that the document must. */
export interface BorrowedPrefix extends Place {
  readonly prefix: string;
}

/** What a node must be. A part that is left out matches anything. */
export interface NodeTest {
  readonly kind?: number;
  readonly local?: string;
  readonly uri?: string;
  /** Stands for a `uri` that each document supplies. */
  readonly borrowed?: BorrowedPrefix;
  /** Whether the name must be written without a prefix. */
  readonly unprefixed?: boolean;
  /** Whether the name must be in some namespace. */
  readonly namespaced?: boolean;
}

export interface Step {
  readonly axis: AxisName;
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
}

/** What sets one kind of expression apart. A path or filter starts from its one operand. */
export type Form =
  | { readonly kind: 'literal'; readonly value: string | number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'context' | 'root' | 'or' | 'and' | 'negate' | 'union' }
  | { readonly kind: 'compare'; readonly operator: Comparison }
  | { readonly kind: 'arithmetic'; readonly operators: readonly Arithmetic[] }
  | { readonly kind: 'call'; readonly name: string; readonly definition: Definition }
  | { readonly kind: 'filter'; readonly predicates: readonly Expr[] }
  | { readonly kind: 'path'; readonly steps: readonly Step[] }
  /** An operand that is evaluated beforehand, into `Run.operands`. Compiling it notes how many nodes are needed. */
  | { readonly kind: 'evaluated'; readonly index: number; readonly limits: number[] };

export type Expr = Form & {
  readonly type: Type;
  readonly operands: readonly Expr[];
  readonly uses: number;
  /** The number of levels from here down. */
  readonly height: number;
};

export type ExprOf<Kind extends Form['kind']> = Expr & { readonly kind: Kind };

/** Turns expressions into closures. Each typed method converts the result as XPath does. */
export interface Compiler {
  value(expr: Expr): Evaluator;
  string(expr: Expr): Evaluator<string>;
  number(expr: Expr): Evaluator<number>;
  boolean(expr: Expr): Evaluator<boolean>;
  task(expr: Expr): Task;
  /** The compiler for the body of a loop, which evaluates only once what does not change. */
  readonly inLoop: Compiler;
}

interface Signature {
  readonly min: number;
  readonly max: number;
  readonly returns: Type;
  readonly uses?: number;
  /** Whether the context node stands in for a missing argument. */
  readonly defaultsToContext?: boolean;
  /** Whether a string, number or boolean is a mistake as the first argument. */
  readonly takesNodes?: boolean;
  /** Throws, in place of the usual error, for a number of arguments that the function does not take. */
  readonly checkCount?: (count: number) => void;
}

/** An XPath function. One that loads documents, or decides which of its arguments to evaluate, is a task. */
export type Definition = Signature &
  (
    | { readonly compile: (args: readonly Expr[], compiler: Compiler) => Evaluator }
    | { readonly task: (args: readonly Expr[], compiler: Compiler) => Task }
  );

export type Library = Readonly<Record<string, Definition>>;

/** Makes a form into an expression, which inherits what its parts use. Predicates have a focus of their own. */
export function expression(form: Form, type: Type, operands: readonly Expr[] = [], ownUses = 0): Expr {
  let uses = ownUses;
  let height = 0;
  for (const operand of operands) {
    uses |= operand.uses;
    height = Math.max(height, operand.height);
  }
  for (const predicate of predicatesOf(form)) {
    uses |= predicate.uses & ~(USES_NODE | USES_DOCUMENT | USES_POSITION | USES_SIZE);
    height = Math.max(height, predicate.height);
  }
  // A spread here would take a third of the time to compile.
  return Object.assign(form, { type, operands, uses, height: height + 1 });
}

export function predicatesOf(form: Form): readonly Expr[] {
  if (form.kind === 'path') return form.steps.flatMap((step) => step.predicates);
  return form.kind === 'filter' ? form.predicates : [];
}

export function variablesOf(expr: Expr): string[] {
  if (expr.kind === 'variable') return [expr.name];
  return hasAny(expr, USES_VARIABLES) ? [...expr.operands, ...predicatesOf(expr)].flatMap(variablesOf) : [];
}

export function contextNode(): Expr {
  return expression({ kind: 'context' }, 'nodes', [], USES_NODE);
}

export function hasAny(expr: Expr, uses: number): boolean {
  return (expr.uses & uses) !== 0;
}

/** Whether an expression has one value for all the nodes that a predicate is asked about. */
export function isSameForAll(expr: Expr): boolean {
  return !hasAny(expr, USES_NODE | USES_POSITION | VOLATILE | ASSIGNS);
}

/** Whether a predicate may depend on where a node stands among the others. */
export function isPositional(predicate: Expr): boolean {
  return predicate.type === 'number' || predicate.type === 'any' || hasAny(predicate, USES_POSITION | USES_SIZE);
}
