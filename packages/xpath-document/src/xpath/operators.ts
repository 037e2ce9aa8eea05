import type { Evaluator } from './runtime/run.js';
import type { Arithmetic, Compiler, Expr, ExprOf } from './syntax/expr.js';
import { compare, someNode } from './values/compare.js';
import { type Comparison, compareNumbers, MIRRORED } from './values/compare-atoms.js';
import { ALL } from './values/node-set.js';
import { unite } from './values/order.js';
import { isNodeSet } from './values/value.js';

export function compileLogic({ kind, operands }: Expr, compiler: Compiler): Evaluator<boolean> {
  const tests = operands.map((operand) => compiler.boolean(operand));
  const decisive = kind === 'or';
  return (focus) => {
    for (let index = 0; index < tests.length; index++) if (tests[index](focus) === decisive) return decisive;
    return !decisive;
  };
}

export function compileComparison(
  operator: Comparison,
  [a, b]: readonly Expr[],
  compiler: Compiler,
): Evaluator<boolean> {
  if (a.kind === 'literal' && b.kind !== 'literal') return compileComparison(MIRRORED[operator], [b, a], compiler);
  if (a.type === 'number' && b.type === 'number') {
    const [left, right] = [compiler.number(a), compiler.number(b)];
    return (focus) => compareNumbers(left(focus), operator, right(focus));
  }
  const [left, right] = [compiler.value(a), compiler.value(b)];
  if (b.kind !== 'literal') return (focus) => compare(left(focus), operator, right(focus), focus.run);
  const { value: literal } = b;
  return (focus) => {
    const value = left(focus);
    return isNodeSet(value) ? someNode(value, operator, literal) : compare(value, operator, literal, focus.run);
  };
}

export function compileArithmetic(
  { operators, operands }: ExprOf<'arithmetic'>,
  compiler: Compiler,
): Evaluator<number> {
  const [first, ...rest] = operands.map((operand) => compiler.number(operand));
  return (focus) => {
    let result = first(focus);
    for (let index = 0; index < rest.length; index++) result = calculate(result, operators[index], rest[index](focus));
    return result;
  };
}

export function calculate(left: number, operator: Arithmetic, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case 'div':
      return left / right;
    case 'mod':
      return left % right;
  }
}

export function compileNegation({ operands }: Expr, compiler: Compiler): Evaluator<number> {
  const operand = compiler.number(operands[0]);
  return (focus) => -operand(focus);
}

export function compileUnion({ operands }: Expr, compiler: Compiler): Evaluator {
  const parts = operands.map((operand) => compiler.value(operand));
  return (focus, limit = ALL) =>
    unite(
      parts.map((part) => part(focus, limit)),
      limit,
      focus.run,
    );
}
