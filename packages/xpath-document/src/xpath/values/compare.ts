import { type Comparison, compareAtoms, compareNumbers, isEquality, MIRRORED } from './compare-atoms.js';
import type { NodeSet } from './node-set.js';
import { hasValue, numberValue } from './node-value.js';
import { Pool } from './pool.js';
import {
  type Atom,
  isAtom,
  isNodeSet,
  type Sequence,
  sizeOf,
  toAtoms,
  toBoolean,
  toNumber,
  type Value,
} from './value.js';

/** The large operands that an evaluation has searched; `null` for those that it has searched only once. */
export type Pools = WeakMap<NodeSet | Sequence, Pool | null>;

const MIN_POOL_SIZE = 16;

/** XPath 1.0 section 3.4. */
export function compare(left: Value, operator: Comparison, right: Value, run: { readonly pools: Pools }): boolean {
  if (isAtom(left)) {
    return isAtom(right) ? compareAtoms(left, operator, right) : compare(right, MIRRORED[operator], left, run);
  }
  if (typeof right === 'boolean') return compareAtoms(toBoolean(left), operator, right);
  if (isAtom(right)) return someItem(left, operator, right, run);
  if (sizeOf(left) < sizeOf(right)) return compare(right, MIRRORED[operator], left, run);
  return toAtoms(right).some((atom) => someItem(left, operator, atom, run));
}

function someItem(
  items: NodeSet | Sequence,
  operator: Comparison,
  atom: Atom,
  run: { readonly pools: Pools },
): boolean {
  const pool = sizeOf(items) < MIN_POOL_SIZE ? null : poolOf(run.pools, items);
  if (pool !== null) return pool.some(operator, atom);
  if (isNodeSet(items) && typeof atom !== 'boolean') return someNode(items, operator, atom);
  return toAtoms(items).some((item) => compareAtoms(item, operator, atom));
}

/** An operand that is searched a second time is hashed, which keeps joins linear. */
function poolOf(pools: Pools, items: NodeSet | Sequence): Pool | null {
  const known = pools.get(items);
  if (known) return known;
  const pool = known === null ? new Pool(toAtoms(items)) : null;
  pools.set(items, pool);
  return pool;
}

/** Whether the comparison holds for some node of a set. */
export function someNode({ tree, nodes, from, to }: NodeSet, operator: Comparison, atom: string | number): boolean {
  if (typeof atom === 'string' && isEquality(operator)) {
    for (let index = from; index < to; index++) {
      if (hasValue(tree, nodes[index], atom) === (operator === '=')) return true;
    }
    return false;
  }
  const number = toNumber(atom);
  for (let index = from; index < to; index++) {
    if (compareNumbers(numberValue(tree, nodes[index]), operator, number)) return true;
  }
  return false;
}
