import { isAttached } from '../../node/navigate.js';
import type { Evaluator } from '../../xpath/runtime/run.js';
import { type Definition, type Expr, expression, type Type } from '../../xpath/syntax/expr.js';
import { type Atom, isAtom, itemAt, toAtoms, toBoolean, type Value } from '../../xpath/values/value.js';
import { leadingNumber, numberText } from '../values/numbers.js';

export type Compile = Extract<Definition, { compile: unknown }>['compile'];

/** An operator that XPath lacks, as a call of a function that has no name. */
export function operation(returns: Type, operands: readonly Expr[], compile: Compile): Expr {
  return expression({ kind: 'call', name: '', definition: { min: 0, max: 0, returns, compile } }, returns, operands);
}

export function atomText(atom: Atom): string {
  return typeof atom === 'string' ? atom : numberText(Number(atom));
}

export function atomNumber(atom: Atom): number {
  return typeof atom === 'string' ? leadingNumber(atom) : Number(atom);
}

export function firstAtom(value: Value): Atom | undefined {
  const item = itemAt(value, 0);
  return item === undefined || isAtom(item) ? item : item.textContent;
}

/** An expression whose items are converted, each on its own. */
export function converted(expr: Expr, type: 'string' | 'number'): Expr {
  if (expr.type === type) return expr;
  const convert: (atom: Atom) => string | number = type === 'string' ? atomText : atomNumber;
  if (expr.kind === 'literal') return expression({ kind: 'literal', value: convert(expr.value) }, type);
  return operation(expr.type === 'nodes' || expr.type === 'any' ? 'any' : type, [expr], ([operand], compiler) => {
    const evaluate = compiler.value(operand);
    return (focus) => {
      const value = evaluate(focus);
      return isAtom(value) ? convert(value) : toAtoms(value).map(convert);
    };
  });
}

/** Makes a function convert its arguments as the server does. `adjust` has the last word on numbers. */
export function converting(compile: Compile, adjust = (value: number) => value): Compile {
  return (args, compiler) => {
    const first = <T>(expr: Expr, convert: (value: Value) => T): Evaluator<T> => {
      const evaluate = compiler.value(expr);
      return (focus) => convert(evaluate(focus, 1));
    };
    return compile(args, {
      inLoop: compiler.inLoop,
      value: (expr) => compiler.value(expr),
      task: (expr) => compiler.task(expr),
      string: (expr) =>
        expr.type === 'string' ? compiler.string(expr) : first(expr, (value) => atomText(firstAtom(value) ?? '')),
      number: (expr) => first(expr, (value) => adjust(atomNumber(firstAtom(value) ?? 0))),
      boolean: (expr) => (mayBeAttribute(expr) ? first(expr, isTrue) : compiler.boolean(expr)),
    });
  };
}

function mayBeAttribute(expr: Expr): boolean {
  return expr.kind !== 'path' || ['attribute', 'self'].includes(expr.steps[expr.steps.length - 1].axis);
}

/** An attribute is a string, so an empty one is false. */
function isTrue(value: Value): boolean {
  const item = itemAt(value, 0);
  return typeof item === 'object' && isAttached(item.tree.kind[item.index])
    ? item.textContent !== ''
    : toBoolean(value);
}
