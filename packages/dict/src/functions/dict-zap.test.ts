import { expect, test } from 'vitest';
import { dict_put, dict_share, dict_zap } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test.each([1, true, 2, 3])('dict_zap(dict, %o) empties, and gives the size before', (flag) => {
    const dict = make('a', 1, 'b', 2);
    expect(dict_zap(dict, flag)).toBe(2);
    expect(dict_put(dict, 'a', 1)).toBe(1);
  });

  test.each([
    [1, '22023 SR632'],
    [0, '22023 SR339'],
    [4, '22023 SR340'],
    [null, '22023 SR008'],
  ])('dict_zap(shared, %o) throws %s', (flag, error) => {
    const dict = make('a', 1);
    expect(failure(() => dict_zap(dict_share(dict), flag))).toBe(error);
    expect(dict_zap(dict, 3)).toBe(1);
  });
});
