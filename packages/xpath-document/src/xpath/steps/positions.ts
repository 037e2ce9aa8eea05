import type { Focus } from '../runtime/run.js';
import { type Compiler, type Expr, hasAny, isSameForAll, USES_POSITION, USES_SIZE } from '../syntax/expr.js';
import { type Comparison, MIRRORED } from '../values/compare-atoms.js';
import { ALL } from '../values/node-set.js';

/** The first and the last position that pass. */
export type Range = readonly [first: number, last: number];

/** `position() operator operand`, where the operand is the same for all nodes. */
interface PositionTest {
  readonly operator: Comparison;
  readonly operand: Expr;
}

/**
 * For a predicate that picks a run of positions, such as `[2]`, `[last() - 1]`, `[$n]` or `[position() < 4]`, a way to
 * find that run without asking about each node. It gives `null` if an operand turns out to be no number.
 */
export function compileRange(predicate: Expr, compiler: Compiler): ((focus: Focus) => Range | null) | undefined {
  const tests = positionTests(predicate);
  if (tests === undefined) return undefined;
  const operands = tests.map(({ operand }) => compiler.value(operand));
  return (focus) => {
    let first = 1;
    let last = ALL;
    for (let index = 0; index < tests.length; index++) {
      const value = operands[index](focus);
      if (typeof value !== 'number') return null;
      first = Math.max(first, firstToPass(tests[index].operator, value));
      last = Math.min(last, lastToPass(tests[index].operator, value));
    }
    // NaN fails this test, and `| 0` keeps indexes small integers.
    return first <= last ? [first | 0, last | 0] : [1, 0];
  };
}

/** How many of the nearest nodes a predicate needs to see. */
export function reachOf(predicate: Expr): number {
  let reach = ALL;
  for (const { operator, operand } of hasAny(predicate, USES_SIZE) ? [] : (positionTests(predicate) ?? [])) {
    if (operand.kind === 'literal') reach = Math.min(reach, lastToPass(operator, operand.value as number));
  }
  return Math.max(reach, 1) | 0;
}

function positionTests(predicate: Expr): PositionTest[] | undefined {
  if (isNumberForAll(predicate)) return [{ operator: '=', operand: predicate }];
  const tests = (predicate.kind === 'and' ? predicate.operands : [predicate]).map(positionTest);
  return tests.every((test) => test !== undefined) ? tests : undefined;
}

function positionTest(expr: Expr): PositionTest | undefined {
  if (expr.kind !== 'compare' || expr.operator === '!=') return undefined;
  const [left, right] = expr.operands;
  if (isPosition(left) && isNumberForAll(right)) return { operator: expr.operator, operand: right };
  if (isPosition(right) && isNumberForAll(left)) return { operator: MIRRORED[expr.operator], operand: left };
  return undefined;
}

function isPosition(expr: Expr): boolean {
  return expr.uses === USES_POSITION && expr.operands.length === 0;
}

function isNumberForAll(expr: Expr): boolean {
  return isSameForAll(expr) && (expr.type === 'number' || expr.type === 'any');
}

function firstToPass(operator: Comparison, value: number): number {
  if (operator === '<' || operator === '<=') return 1;
  return operator === '>' ? Math.floor(value) + 1 : Math.ceil(value);
}

function lastToPass(operator: Comparison, value: number): number {
  if (operator === '>' || operator === '>=') return ALL;
  return operator === '<' ? Math.ceil(value) - 1 : Math.floor(value);
}
