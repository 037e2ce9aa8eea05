import { type Arithmetic, type Expr, expression, USES_POSITION } from '../../xpath/syntax/expr.js';
import type { Comparison } from '../../xpath/values/compare-atoms.js';
import { toAtoms } from '../../xpath/values/value.js';
import { compileLike } from '../values/like.js';
import { calculateDecimal } from '../values/numbers.js';
import { unordered } from './axis-order.js';
import { atomNumber, atomText, converted, firstAtom, operation } from './conversions.js';

/** The server tests equality on text, and order on the numbers that texts start with. */
export function comparison(operator: Comparison | 'like', left: Expr, right: Expr): Expr {
  const operands = [unordered(left), unordered(right)];
  if (operator === 'like') return like(operands);
  const asTheyAre = operands.every(({ type }) => type === 'number');
  const convert = (operand: Expr) => {
    if (operator !== '=' && operator !== '!=') return converted(operand, 'number');
    return operand.type === 'nodes' ? operand : converted(operand, 'string');
  };
  // The core finds `position() = $n` without asking about each node, if it can still see both.
  const picksPosition = left.uses === USES_POSITION && left.operands.length === 0 && right.kind === 'variable';
  return expression(
    { kind: 'compare', operator },
    'boolean',
    asTheyAre || picksPosition ? operands : operands.map(convert),
  );
}

function like(operands: readonly Expr[]): Expr {
  return operation('boolean', operands, (args, compiler) => {
    const [texts, patterns] = args.map((arg) => compiler.value(arg));
    // The pattern is nearly always a literal.
    let last = { pattern: '', matches: compileLike('') };
    return (focus) => {
      const subjects = toAtoms(texts(focus)).map(atomText);
      return toAtoms(patterns(focus)).some((atom) => {
        const pattern = atomText(atom);
        if (pattern !== last.pattern) last = { pattern, matches: compileLike(pattern) };
        return subjects.some(last.matches);
      });
    };
  });
}

/** Any text is a number here, but an empty node-set is NaN. */
export function arithmetic(operators: readonly Arithmetic[], operands: readonly Expr[]): Expr {
  return operation('number', operands, (args, compiler) => {
    const evaluators = args.map((arg) => compiler.value(arg));
    return (focus) =>
      evaluators
        .map((evaluate) => atomNumber(firstAtom(evaluate(focus, 1)) ?? Number.NaN))
        .reduce((left, right, index) => calculateDecimal(left, operators[index - 1], right));
  });
}

/** `not @a` asks whether there is such an attribute, where `not(@a)` looks at its value. */
export function negation(operand: Expr): Expr {
  return operation('boolean', [unordered(operand)], ([arg], compiler) => {
    const test = compiler.boolean(arg);
    return (focus) => !test(focus);
  });
}

/** As a predicate, a literal or variable that holds only digits is a position. */
export function predicate(expr: Expr): Expr {
  const position = <T>(value: T) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value);
  if (expr.kind === 'literal') return position(expr.value) === expr.value ? expr : converted(expr, 'number');
  if (expr.kind !== 'variable') return unordered(expr);
  return operation('any', [expr], ([variable], compiler) => {
    const evaluate = compiler.value(variable);
    return (focus) => position(evaluate(focus));
  });
}
