import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { describeValue, isAbortSignal, isDate, isError, isMap, isPlainObject, isThenable, isUrl } from './internal.js';

const foreign = (code) => runInNewContext(`(${code})`);

const KINDS = new Map([
  [isDate, [new Date(0), new Date(Number.NaN), foreign('new Date(0)'), new (class extends Date {})()]],
  [isPlainObject, [{}, Object.create(null), foreign('{ a: 1 }'), { constructor: 1, getTime: () => 0 }]],
  [isUrl, [new URL('file:///a')]],
  [isMap, [new Map(), foreign('new Map()')]],
  [isAbortSignal, [AbortSignal.abort()]],
  [isThenable, [Promise.resolve(), foreign('Promise.resolve()')]],
  [isError, [new RangeError('x'), foreign('new RangeError("x")'), new DOMException('x')]],
]);
const OTHERS = [null, undefined, 0, 'Date', [], foreign('[]'), Date, new (class {})(), Object.create(Date.prototype)];

test.each([...KINDS.keys()])('$name knows its kind from any realm, and no other', (guard) => {
  expect([...[...KINDS.values()].flat(), ...OTHERS].filter(guard)).toEqual(KINDS.get(guard));
});

test('describeValue knows a date of another realm', () => {
  expect(describeValue(foreign('new Date(0)'))).toBe('a date');
});
