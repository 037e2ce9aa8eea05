import type { Definition, Library } from '../syntax/expr.js';
import { foldNumbers, sizeOf, type Value } from '../values/value.js';
import { MANY, ofValues } from './define.js';

/** XPath 1.0 sections 4.3 and 4.4, and Virtuoso's aggregates. */
export function numberFunctions(): Library {
  return {
    true: { min: 0, max: 0, returns: 'boolean', compile: () => () => true },
    false: { min: 0, max: 0, returns: 'boolean', compile: () => () => false },
    boolean: { min: 1, max: 1, returns: 'boolean', compile: ([value], compiler) => compiler.boolean(value) },
    not: {
      min: 1,
      max: 1,
      returns: 'boolean',
      compile([value], compiler) {
        const test = compiler.boolean(value);
        return (focus) => !test(focus);
      },
    },
    number: {
      min: 0,
      max: 1,
      returns: 'number',
      defaultsToContext: true,
      compile: ([value], compiler) => compiler.number(value),
    },
    floor: rounding(Math.floor),
    ceiling: rounding(Math.ceil),
    // JavaScript rounds halves up and keeps the sign of zero, as XPath does.
    round: rounding(Math.round),
    sum: {
      min: 1,
      max: 1,
      returns: 'number',
      takesNodes: true,
      compile: ofValues(([value]) => foldNumbers(value, add, 0)),
    },
    min: aggregate((values) => foldAll(values, Math.min, Number.POSITIVE_INFINITY)),
    max: aggregate((values) => foldAll(values, Math.max, Number.NEGATIVE_INFINITY)),
    avg: aggregate((values, count) => foldAll(values, add, 0) / count),
  };
}

function rounding(round: (value: number) => number): Definition {
  return {
    min: 1,
    max: 1,
    returns: 'number',
    compile([value], compiler) {
      const evaluate = compiler.number(value);
      return (focus) => round(evaluate(focus));
    },
  };
}

/** Over all items of all arguments. Of no items it is empty, as on the server. */
function aggregate(calculate: (values: Value[], count: number) => number): Definition {
  const compile = ofValues((values) => {
    const count = values.map(sizeOf).reduce(add, 0);
    return count === 0 ? [] : calculate(values, count);
  });
  return { min: 0, max: MANY, returns: 'any', compile };
}

function foldAll(values: Value[], fold: (total: number, next: number) => number, initial: number): number {
  return values.reduce<number>((total, value) => foldNumbers(value, fold, total), initial);
}

function add(total: number, next: number): number {
  return total + next;
}
