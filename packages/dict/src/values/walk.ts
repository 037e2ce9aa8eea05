import { cyclicVector, tooManyVectors, vectorTooLong } from '../errors.js';
import { MAX_NESTED_VECTORS, MAX_VECTOR_LENGTH } from '../limits.js';

export type Vector = readonly unknown[];

/** How many items are read before anyone asks whether a vector has been met before. */
export const PLAIN_ITEMS = 65_536;
const PLAIN_DEPTH = 32;
/** Up to this length, a flat vector is cheaper to read again than to remember. */
const SHORT = 16;
/** Marks a vector whose descendants are still being read. */
const OPEN: unique symbol = /* @__PURE__ */ Symbol('open');

/** Turns one vector into a result, calling `walk.visit` for each vector directly inside it. */
export type Fold<Result> = (vector: Vector, walk: Walk<Result>) => Result;

/**
 * Lets a fold be written as plain recursion and still be safe on any input.
 *
 * Ordinary vectors do just recurse. Past a depth or a number of items, the walk folds the remaining vectors from
 * the bottom up and remembers each result, so that depth costs no stack, sharing no time, and a cycle is found.
 */
export class Walk<Result> {
  private items = 0;
  private depth = 0;
  private results: Map<Vector, Result | typeof OPEN> | null = null;

  /** `caller` and `name` are the function and the argument that errors will name. */
  constructor(
    readonly caller: string,
    readonly name: string,
    private readonly fold: Fold<Result>,
  ) {}

  visit(vector: Vector): Result {
    this.items += vector.length;
    const plain = this.items <= PLAIN_ITEMS && this.depth < PLAIN_DEPTH;
    if (!plain && !isShortAndFlat(vector)) return this.visitBottomUp(vector);
    this.depth++;
    const result = this.fold(vector, this);
    this.depth--;
    return result;
  }

  private visitBottomUp(root: Vector): Result {
    this.results ??= new Map();
    const { results } = this;
    if (results.has(root)) return results.get(root) as Result;

    // From here on, every fold must find its children among the results.
    this.items = PLAIN_ITEMS + 1;
    const path = [this.open(root, results)];
    while (path.length > 0) {
      const step = path[path.length - 1];
      if (step.next === step.vector.length) {
        results.set(step.vector, this.fold(step.vector, this));
        path.pop();
        continue;
      }
      const item = step.vector[step.next++];
      if (!Array.isArray(item) || isShortAndFlat(item)) continue;
      if (!results.has(item)) path.push(this.open(item, results));
      else if (results.get(item) === OPEN) throw cyclicVector(this.caller, this.name);
    }
    return results.get(root) as Result;
  }

  private open(vector: Vector, results: Map<Vector, unknown>): { vector: Vector; next: number } {
    assertLength(this.caller, this.name, vector);
    if (results.size === MAX_NESTED_VECTORS) throw tooManyVectors(this.caller, this.name);
    results.set(vector, OPEN);
    return { vector, next: 0 };
  }
}

export function assertLength(caller: string, name: string, vector: Vector): void {
  if (vector.length > MAX_VECTOR_LENGTH) throw vectorTooLong(caller, name);
}

export function isShortAndFlat(vector: Vector): boolean {
  if (vector.length > SHORT) return false;
  for (let index = 0; index < vector.length; index++) {
    if (Array.isArray(vector[index])) return false;
  }
  return true;
}
