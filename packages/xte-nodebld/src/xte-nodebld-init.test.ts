import { expect, test } from 'vitest';
import { xte_nodebld_acc, xte_nodebld_init } from './index.js';

test('each call gives a new, empty accumulator', () => {
  xte_nodebld_acc(xte_nodebld_init(), 'x');
  expect(xte_nodebld_init()).toStrictEqual([]);
});
