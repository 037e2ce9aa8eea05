import { type Atom, toNumber } from './value.js';

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** The comparison that gives the same answer with its operands swapped. */
export const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function isEquality(operator: Comparison): boolean {
  return operator === '=' || operator === '!=';
}

export function compareAtoms(left: Atom, operator: Comparison, right: Atom): boolean {
  if (isEquality(operator)) {
    if (typeof left === typeof right) return (left === right) === (operator === '=');
    if (typeof left === 'boolean' || typeof right === 'boolean') return (!left === !right) === (operator === '=');
  }
  return compareNumbers(toNumber(left), operator, toNumber(right));
}

export function compareNumbers(left: number, operator: Comparison, right: number): boolean {
  switch (operator) {
    case '=':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}
