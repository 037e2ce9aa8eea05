// V8 gives an object about 20 bits of hash, and a WeakMap all but stops once it has more keys than that. So the
// objects go to a ring of maps, each taking its turn.
const OBJECTS_PER_TURN = 524_288;
const MAPS = 64;

const ring: WeakMap<WeakKey, number>[] = [];
let issued = 0;

/** A number of its own for an object, a function or an unregistered symbol. */
export function identityOf(value: WeakKey): number {
  for (const map of ring) {
    const identity = map.get(value);
    if (identity !== undefined) return identity;
  }
  const turn = Math.floor(issued / OBJECTS_PER_TURN) % MAPS;
  ring[turn] ??= new WeakMap();
  ring[turn].set(value, ++issued);
  return issued;
}
