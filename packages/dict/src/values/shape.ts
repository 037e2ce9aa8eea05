import { identityOf } from './identity.js';

type Name = string | symbol;

/** The property names of a plain object in a key. Two shapes are equal if they have the same names in any order. */
export class Shape {
  /** The names in an order that equal shapes share. */
  readonly sorted: readonly Name[];
  /** For each of `names`, its index in `sorted`. */
  readonly places: readonly number[];
  /** The same text for exactly the equal shapes. */
  readonly signature: string;
  hash: number | undefined = undefined;

  constructor(readonly names: readonly Name[]) {
    const labels = names.map(labelOf);
    const order = [...names.keys()].sort((a, b) => (labels[a] < labels[b] ? -1 : 1));
    const places = [...order];
    for (const [place, index] of order.entries()) places[index] = place;
    this.sorted = order.map((index) => names[index]);
    this.places = places;
    this.signature = order.map((index) => labels[index]).join();
  }
}

function labelOf(name: Name): string {
  if (typeof name === 'string') return JSON.stringify(name);
  return `@${JSON.stringify(Symbol.keyFor(name) ?? identityOf(name))}`;
}
