// A plain object that compares by value is kept as the vector `[shape, ...values]`. So it is hashed, compared, copied
// and limited as vectors are, by the same code.
import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { tooManyVectors } from '../errors.js';
import { MAX_NESTED_VECTORS } from '../limits.js';
import { Shape } from './shape.js';
import { assertLength, PLAIN_ITEMS, type Vector, Walk } from './walk.js';

const RECENT_SHAPES = 8;

/** Keys come in few shapes, which are worth sorting only once. */
const recent: Shape[] = [];

/** A key with vectors in the place of its plain objects. A cycle stays a cycle, for the hash to report. */
export function objectsToVectors(caller: string, key: unknown): unknown {
  if (!isNested(key)) return key;
  const root = itemsOf(caller, key);
  let pending: unknown[][] | undefined;
  let made: Map<object, unknown[]> | undefined;
  let items = 0;
  for (let vector: unknown[] | undefined = root; vector !== undefined; vector = pending?.pop()) {
    for (let index = 0; index < vector.length; index++) {
      const item = vector[index];
      if (!isNested(item)) continue;
      let inner = made?.get(item);
      if (inner === undefined) {
        inner = itemsOf(caller, item);
        pending ??= [];
        pending.push(inner);
        items += inner.length;
        if (items > PLAIN_ITEMS) made ??= new Map();
        if (made?.size === MAX_NESTED_VECTORS) throw tooManyVectors(caller, 'key');
        made?.set(item, inner);
      }
      vector[index] = inner;
    }
  }
  return root;
}

/** Undoes `objectsToVectors`. Properties come in the order in which they were stored. */
export function vectorsToObjects(key: unknown): unknown {
  // A stored key has passed every check, so there is no caller to name.
  return Array.isArray(key) ? new Walk('', 'key', restore).visit(key) : key;
}

function restore(vector: Vector, walk: Walk<unknown>): unknown {
  const items = vector.map((item) => (Array.isArray(item) ? walk.visit(item) : item));
  const [shape] = items;
  if (!(shape instanceof Shape)) return items;
  return Object.fromEntries(shape.names.map((name, index) => [name, items[shape.places[index] + 1]]));
}

function isNested(value: unknown): value is Vector | Record<PropertyKey, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

function itemsOf(caller: string, value: Vector | Record<PropertyKey, unknown>): unknown[] {
  if (Array.isArray(value)) {
    assertLength(caller, 'key', value);
    return value.slice();
  }
  const shape = shapeOf(value);
  const items = new Array<unknown>(shape.sorted.length + 1);
  items[0] = shape;
  for (let index = 1; index < items.length; index++) {
    items[index] = (value as Record<PropertyKey, unknown>)[shape.sorted[index - 1]];
  }
  return items;
}

/** The own enumerable properties count, as for a spread. */
function shapeOf(object: object): Shape {
  const names: (string | symbol)[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) names.push(symbol);
  }
  for (const shape of recent) {
    if (shape.names.length === names.length && shape.names.every((name, index) => name === names[index])) return shape;
  }
  if (recent.unshift(new Shape(names)) > RECENT_SHAPES) recent.pop();
  return recent[0];
}
