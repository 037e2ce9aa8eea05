import fc from 'fast-check';
import type { Step } from '../../replay/case.js';
import type { Value } from '../../replay/value.js';
import { call, fraction, textOf } from './common.js';

const key: fc.Arbitrary<Value> = fc.oneof(
  fc.nat(3),
  textOf('aé', { maxLength: 2 }),
  fc.constantFrom<Value>(null, [], [1], [1, 'a'], [[1], 2], { bytes: '61' }, { int: '9007199254740993' }),
);
const value = fc.oneof(key, fraction, fc.integer({ min: -2, max: 99 }));
const amount = fc.integer({ min: -1, max: 40 });
const dict = fc.constantFrom<Value>({ var: 'd' }, { var: 'e' });

const calling = (name: string, ...args: fc.Arbitrary<Value>[]) =>
  fc.tuple(dict, ...args).map((values) => call(name, ...values));

const operation: fc.Arbitrary<Step> = fc.oneof(
  { weight: 5, arbitrary: calling('dict_put', key, value) },
  { weight: 2, arbitrary: calling('dict_get', key, value) },
  { weight: 2, arbitrary: calling('dict_remove', key) },
  { weight: 2, arbitrary: calling('dict_inc_or_put', key, amount) },
  { weight: 2, arbitrary: calling('dict_dec_or_remove', key, amount) },
  { weight: 2, arbitrary: calling('dict_bitor_or_put', key, amount) },
  calling('dict_contains_key', key),
  calling('dict_size'),
  calling('dict_zap', fc.nat(4)),
  calling('dict_to_vector', fc.nat(2)).map((step): Step => ({ ...step, unordered: 'pairs' })),
  calling('dict_list_keys', fc.nat(2)).map((step): Step => ({ ...step, unordered: 'items' })),
);

/** Random calls through two variables: two handles of one dictionary, or two dictionaries. */
export const dictSteps = fc
  .tuple(fc.constantFrom('dict_share', 'dict_duplicate'), fc.array(operation, { maxLength: 40, size: 'max' }))
  .map(([second, operations]): Step[] => [
    { call: 'dict_new', args: [], into: 'd' },
    { call: second, args: [{ var: 'd' }], into: 'e' },
    ...operations,
    { ...call('dict_to_vector', { var: 'd' }, 0), unordered: 'pairs' },
  ]);
