import { notComparableNode } from '../../errors/xpath.js';
import { COMMENT, INSTRUCTION } from '../../tree/tree.js';
import type { Definition, Library } from '../syntax/expr.js';
import { deepEqual } from '../values/deep-equal.js';
import { ANY } from '../values/node-set.js';
import { anchorOf, compareNodes } from '../values/order.js';
import { type Item, isAtom, itemAt, sizeOf, toAtoms, toItems, type Value } from '../values/value.js';
import { MANY, ofValues } from './define.js';

/** Virtuoso's functions on sequences. Nodes are the same by identity, and other items by type and value. */
export function sequenceFunctions(): Library {
  return {
    append: sequence(0, MANY, concatenate),
    distinct: sequence(1, 1, distinct),
    union: sequence(0, MANY, distinct),
    intersect: sequence(2, 2, (values) => sift(values, true)),
    except: sequence(2, 2, (values) => sift(values, false)),
    unordered: sequence(1, 1, ([value]) => value),
    tuple: sequence(0, MANY, (values) => values.map((value) => itemAt(value, 0) ?? '')),
    list: sequence(0, MANY, (values) => values.flatMap((value) => toItems(value, 1))),
    'is-before': precedence('is-before', ([first, second]) => [first, second]),
    'is-after': precedence('is-after', ([first, second]) => [second, first]),
    empty: emptiness(true),
    exists: emptiness(false),
    'distinct-values': sequence(1, 1, ([value]) => [...new Set(toAtoms(value))]),
    'deep-equal': {
      min: 2,
      max: 2,
      returns: 'boolean',
      compile: ofValues(([left, right]) => deepEqual(left, right, [COMMENT, INSTRUCTION])),
    },
  };
}

function emptiness(isEmpty: boolean): Definition {
  return {
    min: 1,
    max: 1,
    returns: 'boolean',
    compile([items], compiler) {
      const evaluate = compiler.value(items);
      return (focus) => (sizeOf(evaluate(focus, ANY)) === 0) === isEmpty;
    },
  };
}

function sequence(min: number, max: number, apply: (values: Value[]) => Value): Definition {
  return { min, max, returns: 'any', compile: ofValues(apply) };
}

function concatenate(values: Value[]): Item[] {
  return values.flatMap((value) => toItems(value));
}

function distinct(values: Value[]): Item[] {
  return [...new Set(concatenate(values))];
}

/** The items of the first value that are, or are not, in the second. */
function sift([items, others]: Value[], shared: boolean): Item[] {
  const other = new Set(toItems(others));
  return distinct([items]).filter((item) => other.has(item) === shared);
}

/** Whether one node ends before another starts. So a node is neither before nor after its descendants. */
function precedence(name: string, order: (values: Value[]) => Value[]): Definition {
  const compile = ofValues((values, { run }) => {
    const [earlier, later] = order(values).map((value) => {
      const item = itemAt(value, 0);
      if (item !== undefined && isAtom(item)) throw notComparableNode(name, item);
      return item;
    });
    if (earlier === undefined || later === undefined) return false;
    const { tree, index } = anchorOf(later);
    return earlier.tree === tree ? tree.end[earlier.index] <= index : compareNodes(run.ranks, earlier, later) < 0;
  });
  return { min: 2, max: 2, returns: 'boolean', compile };
}
