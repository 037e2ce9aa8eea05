import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dict_from, dict_new, dict_release, dict_share, dict_zap } from '../index.js';
import { dictOf, failure, inBothStores, nextKey } from '../testing.js';

inBothStores((make) => {
  test("random calls give Map's results, also from iterators that are under way", () => {
    const key = fc.oneof(fc.nat(40), fc.constantFrom('', 'a', '7', null, true, -0, 0.5, Number.NaN, {}));
    const name = fc.constantFrom('set', 'set', 'set', 'get', 'has', 'delete', 'keys', 'values', 'entries', 'next');
    const call = fc.tuple(fc.oneof({ weight: 60, arbitrary: name }, fc.constant('clear')), key, fc.nat(2));
    const play = (map, calls) => {
      const iterators = [map.keys(), map.values(), map[Symbol.iterator]()];
      const results = calls.map(([method, key, n]) => {
        if (method === 'next') return iterators[n].next();
        const result = map[method](key, n);
        if (result?.next) iterators[n] = result;
        return [result === map || result?.next ? method : result, map.size];
      });
      return [results, [...map]];
    };
    const agrees = fc.property(fc.array(call, { maxLength: 300, size: 'max' }), (calls) => {
      expect(play(make(), calls)).toEqual(play(new Map(), calls));
    });
    fc.assert(agrees, { seed: 1, numRuns: 100 });
  });

  test('forEach() passes the value, the key and the dictionary, and reaches new entries', () => {
    const dict = make('a', 1);
    const seen = [];
    dict.forEach(function (value, key, own) {
      this.push([value, key, own === dict]);
      own.set('b', 2);
    }, seen);
    expect(seen).toEqual([
      [1, 'a', true],
      [2, 'b', true],
    ]);
    expect(failure(() => make().forEach())).toBe('22023 DCARG');
  });

  test('the methods copy vectors in and out, and store undefined as NULL', () => {
    const list = [1];
    const dict = make().set(list, list).set('a', undefined);
    for (const vector of [list, dict.get([1]), dict.keys().next().value, dict.values().next().value]) vector.push(2);
    expect([...dict.entries()]).toEqual([
      [[1], [1]],
      ['a', null],
    ]);
  });

  test.each([
    ['set', 'c'],
    ['delete', 'b'],
  ])('%s() makes the cursors of other handles stale, not its own', (method, key) => {
    const dict = make('a', 1, 'b', 2);
    const other = dict_share(dict);
    dict[method](key, 3);
    expect([nextKey(dict), failure(() => nextKey(other))]).toEqual(['a', '22023 SR630']);
  });
});

test('clear() empties whatever the number of handles, and the methods refuse a released one', () => {
  const dict = dictOf('a', 1);
  const other = dict_share(dict);
  other.clear();
  dict_release(other);
  expect(dict.size).toBe(0);
  for (const call of [() => other.size, () => other.get(1), () => other.set(1, 1), () => [...other.keys()]]) {
    expect(failure(call)).toBe('22023 SR090');
  }
});

test('JSON.stringify writes the entries, and dict_from reads them back', () => {
  const text = JSON.stringify({ dict: dictOf([1, 'a'], { b: 2 }, 'c', null) });
  expect(text).toBe('{"dict":[[[1,"a"],{"b":2}],["c",null]]}');
  expect(dict_from(JSON.parse(text).dict).get([1, 'a'])).toEqual({ b: 2 });
});

test('keys(), has() and JSON.stringify leave no handle to a stored dictionary open', () => {
  const inner = dictOf('x', 1);
  const outer = dictOf('a', inner, 'b', [inner]);
  expect([[...outer.keys()], outer.has('a')]).toEqual([['a', 'b'], true]);
  expect(JSON.stringify(outer)).toBe('[["a",[["x",1]]],["b",[[["x",1]]]]]');
  outer.clear();
  expect(dict_zap(inner, 1)).toBe(1);
});

test('JSON.stringify refuses a dictionary that holds itself, and works once it does not', () => {
  const dict = dict_new();
  dict.set('inner', dictOf('outer', dict));
  expect(failure(() => JSON.stringify(dict))).toBe('22023 DCCYC');
  expect(JSON.stringify(dict.set('inner', dict_new()))).toBe('[["inner",[]]]');
});

test('structuredClone refuses a dictionary, and says what to do', () => {
  const dict = dictOf([new Date(1)], 2n);
  expect(() => structuredClone({ dict })).toThrow('clone [...dict] and rebuild it with dict_from');
  expect(dict_from(structuredClone([...dict])).get([new Date(1)])).toBe(2n);
});

test('dates, bytes, arrays, objects and entries of another realm are as good as our own', () => {
  const source = '[new Date(5), Uint8Array.of(1), [1, [2]], { at: new Date(5) }]';
  const foreign = runInNewContext(`${source}.map((key, index) => [key, index])`);
  const dict = dict_from(foreign, runInNewContext('({ objects: "value" })'));
  foreign[0][0].setTime(6);
  foreign[1][0].fill(9);
  foreign[3][0].at = null;
  const own = [new Date(5), Uint8Array.of(1), [1, [2]], { at: new Date(5) }];
  expect(own.map((key) => dict.get(key))).toEqual([0, 1, 2, 3]);
  expect([...runInNewContext(source)].map((key) => dict.get(key))).toEqual([0, 1, 2, 3]);
});

test.each(['keys', 'values', 'entries', Symbol.iterator])('%s goes on after a loop has left it early', (method) => {
  const play = (map) => {
    const iterator = map[method]();
    const [first] = iterator;
    for (const _ of iterator) break;
    return [first, [...iterator]];
  };
  const dict = dictOf('a', 1, 'b', 2, 'c', 3);
  expect(play(dict)).toEqual(play(new Map(dict)));
});

test.each([[[]], [[dict_new()]]])('toJSON() gives copies, beside %o', (others) => {
  const dict = dictOf([1], [new Date(1)], 'others', others);
  const [[key, [date]]] = dict.toJSON();
  key.push(2);
  date.setTime(2);
  expect([...dict][0]).toEqual([[1], [new Date(1)]]);
});

test.each([1, 2, 3, 4])('the copy of a vector of %i items keeps its subclass', (length) => {
  class Point extends Array {}
  const point = new Point(length).fill(7);
  expect([...dictOf(point, point)]).toStrictEqual([[point, point]]);
});
