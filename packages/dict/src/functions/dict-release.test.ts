import { expect, test } from 'vitest';
import { dict_put, dict_release, dict_share, dict_zap } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_release(dict) ends one handle, however often it is called', () => {
    const dict = make();
    const [second, third] = [dict_share(dict), dict_share(dict)];
    dict_release(second);
    dict_release(second);
    expect(failure(() => dict_zap(dict, 1))).toBe('22023 SR632');
    third[Symbol.dispose]();
    expect(dict_zap(dict, 1)).toBe(0);
  });

  test('dict_release(dict) of the last handle ends a chain of 100,000 stored ones', () => {
    const innermost = make();
    let outermost = dict_share(innermost);
    for (let level = 0; level < 100_000; level++) {
      const outer = make('next', outermost);
      dict_release(outermost);
      outermost = outer;
    }
    expect(failure(() => dict_zap(innermost, 1))).toBe('22023 SR632');
    dict_release(outermost);
    expect(dict_zap(innermost, 1)).toBe(0);
  });

  test('dict_release(frozen) throws, and the handle goes on working', () => {
    const dict = Object.freeze(make());
    expect(failure(() => dict_release(dict))).toBe('22023 SR090');
    expect(dict_put(dict, 'a', 1)).toBe(1);
  });

  test('a dictionary may hold itself', () => {
    const dict = make();
    dict_put(dict, 'self', dict);
    expect(failure(() => dict_zap(dict, 1))).toBe('22023 SR632');
    expect(dict_zap(dict, 2)).toBe(1);
    expect(dict_zap(dict, 1)).toBe(0);
  });
});
