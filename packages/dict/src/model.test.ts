import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as api from './index.js';
import { dictOf, failure, hashedDictOf, nextKey, range } from './testing.js';

/** Equal for equal keys. */
const spell = (key) => (Array.isArray(key) ? `[${key.map(spell)}]` : typeof key === 'string' ? `'${key}'` : `${key}`);

/** The model: a `Map` from spelled keys to numbered entries, beside the real handles and their iterators. */
function start(hashed) {
  const dict = hashed ? hashedDictOf() : dictOf();
  const entries = new Map();
  const handles = [{ dict, next: 0, stale: false }];
  return { entries, handles, added: 0, loops: [] };
}

function changed(model, writer) {
  for (const handle of model.handles) if (handle !== writer) handle.stale = true;
}

function write(model, handle, key, value) {
  const entry = model.entries.get(spell(key)) ?? { key, serial: model.added++ };
  model.entries.set(spell(key), { ...entry, value });
  changed(model, handle);
  return model.entries.size;
}

function erase(model, handle, key) {
  if (!model.entries.delete(spell(key))) return 0;
  changed(model, handle);
  return 1;
}

function advance(model, cursor) {
  const entry = [...model.entries.values()].find(({ serial }) => serial >= cursor.next);
  if (entry) cursor.next = entry.serial + 1;
  return entry;
}

function emptyIf(model, condition) {
  if (!condition) return;
  model.entries.clear();
  changed(model, null);
}

const flat = (model) => [...model.entries.values()].flatMap(({ key, value }) => [key, value]);
const valueIn = (model, key) => model.entries.get(spell(key))?.value;

const CALLS = {
  put: (model, handle, key, n) => expect(api.dict_put(handle.dict, key, n)).toBe(write(model, handle, key, n)),
  get: (model, { dict }, key) => expect(api.dict_get(dict, key)).toBe(valueIn(model, key) ?? null),
  remove: (model, handle, key) => expect(api.dict_remove(handle.dict, key)).toBe(erase(model, handle, key)),
  increment(model, handle, key, n) {
    expect(api.dict_inc_or_put(handle.dict, key, n)).toBe(write(model, handle, key, (valueIn(model, key) ?? 0) + n));
  },
  bitor(model, handle, key, n) {
    expect(api.dict_bitor_or_put(handle.dict, key, n)).toBe(write(model, handle, key, valueIn(model, key) | n));
  },
  decrement(model, handle, key, n) {
    const rest = Math.max(0, (valueIn(model, key) ?? 0) - n);
    expect(api.dict_dec_or_remove(handle.dict, key, n)).toBe(rest);
    (rest === 0 ? erase : write)(model, handle, key, rest);
  },
  fill(model, handle, key, n) {
    for (const index of range(3 * n)) {
      const fresh = typeof key === 'string' ? key + index : index;
      expect(api.dict_put(handle.dict, fresh, n)).toBe(write(model, handle, fresh, n));
    }
  },
  take(model, handle, _, n) {
    const keys = [...model.entries.values()].slice(0, 2 * n).map(({ key }) => key);
    expect(api.dict_destructive_list_rnd_keys(handle.dict, 2 * n)).toEqual(keys);
    for (const key of keys) erase(model, handle, key);
  },
  list(model, { dict }, _, n) {
    const flag = n < 3 ? n : 0;
    expect(api.dict_to_vector(dict, flag)).toEqual(flat(model));
    emptyIf(model, flag === 2 || (flag === 1 && model.handles.length === 1));
  },
  duplicate(model, { dict }) {
    const copy = api.dict_duplicate(dict);
    for (const { key, value } of model.entries.values()) expect(api.dict_get(copy, key)).toBe(value);
    expect(api.dict_to_vector(copy, 1)).toEqual(flat(model));
  },
  next(model, handle) {
    if (handle.stale) expect(failure(() => nextKey(handle.dict))).toBe('22023 SR630');
    else expect(nextKey(handle.dict)).toEqual(advance(model, handle)?.key);
  },
  rewind(model, handle) {
    expect(api.dict_iter_rewind(handle.dict)).toBe(model.entries.size);
    Object.assign(handle, { next: 0, stale: false });
  },
  loop(model, _handle, _key, n) {
    model.loops[n % 2] ??= { iterator: model.handles[0].dict[Symbol.iterator](), next: 0 };
    const loop = model.loops[n % 2];
    const entry = advance(model, loop);
    expect(loop.iterator.next().value).toEqual(entry && [entry.key, entry.value]);
    if (!entry) model.loops[n % 2] = null;
  },
  share: (model, handle) => model.handles.push({ ...handle, dict: api.dict_share(handle.dict) }),
  release: (model) => model.handles.length > 1 && api.dict_release(model.handles.pop().dict),
};

const words = fc.constantFrom('', 'a', 'b', 'c', 'a1', '7', '__proto__', null);
const numbers = fc.oneof(fc.integer({ min: -2, max: 30 }), fc.constantFrom(2 ** 40, 0.5, Number.NaN));
const scalars = fc.oneof(words, numbers, fc.bigInt({ min: 0n, max: 3n }));
const anything = fc.oneof(scalars, fc.array(fc.oneof(scalars, fc.array(scalars, { maxLength: 1 })), { maxLength: 2 }));

test.each([
  ['string keys', words, ['take', 'remove', 'decrement']],
  ['string keys and removals', words, ['take', 'loop', 'next']],
  ['number keys', numbers, []],
  ['any keys', anything, []],
  ['any keys on one handle', anything, ['share', 'rewind']],
])('random calls with %s agree with a model', (_, keys, leftOut) => {
  const names = fc.constantFrom(...Object.keys(CALLS).filter((name) => !leftOut.includes(name)));
  const steps = fc.array(fc.tuple(names, fc.nat(3), keys, fc.integer({ min: 1, max: 20 })), {
    maxLength: 200,
    size: 'max',
  });
  const agrees = fc.property(steps, fc.boolean(), (calls, hashed) => {
    const model = start(hashed);
    for (const [name, which, key, n] of calls) CALLS[name](model, model.handles[which % model.handles.length], key, n);
    expect(api.dict_to_vector(model.handles[0].dict, 0)).toEqual(flat(model));
  });
  fc.assert(agrees, { seed: 1, numRuns: 100 });
});
