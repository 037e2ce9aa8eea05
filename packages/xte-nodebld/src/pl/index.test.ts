import { expect, test } from 'vitest';
import {
  ref,
  serialize_to_UTF8_xml,
  xte_element,
  xte_head,
  xte_node,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from './index.js';

test('rows built in one variable all survive, however they were kept', () => {
  const [table, row] = [xte_nodebld_init(), xte_nodebld_init()];
  const kept = ['a', 'b'].map((text) => {
    xte_nodebld_init(row);
    xte_nodebld_acc(row, text);
    const result = xte_nodebld_final(row, xte_head('r'));
    xte_nodebld_acc(table, row);
    return [result, xte_node(xte_head('w'), row), xte_element('e', null, row, [row])];
  });
  expect(serialize_to_UTF8_xml(xte_nodebld_final(table, xte_head('t')))).toBe('<t><r>a</r><r>b</r></t>');
  expect(kept.flat().map((node) => serialize_to_UTF8_xml(node))).toEqual([
    '<r>a</r>',
    '<w><r>a</r></w>',
    '<e><r>a</r><r>a</r></e>',
    '<r>b</r>',
    '<w><r>b</r></w>',
    '<e><r>b</r><r>b</r></e>',
  ]);
});

test('xte_nodebld_init fills a Ref, and refuses a frozen array', () => {
  const acc = ref();
  expect(xte_nodebld_init(acc)).toBe(acc.value);
  expect(() => xte_nodebld_init(Object.freeze([[['r']]]))).toThrow(/frozen/);
});

test.each([
  ['<&', '<&'],
  [new Uint8Array([0x3c, 0xe9]), '<é'],
  [{ nodeType: 2, toXte: () => '<' }, '<'],
  [{ nodeType: 3, toXte: () => '<' }, '&lt;'],
  [null, null],
])('serialize_to_UTF8_xml(%j) is %j', (value, expected) => {
  expect(serialize_to_UTF8_xml(value)).toBe(expected);
});

test('serialize_to_UTF8_xml takes its options', () => {
  expect(serialize_to_UTF8_xml([['a'], [['b']]], { indent: 1 })).toContain('\n <b />');
});

test('groups.map(xte_nodebld_init) gives new accumulators, and leaves the groups alone', () => {
  const groups = [[1], [2, 'tea'], []];
  const accumulators = groups.map(xte_nodebld_init);
  expect(accumulators).toEqual([[], [], []]);
  expect(accumulators[2]).not.toBe(groups[2]);
  expect(groups).toEqual([[1], [2, 'tea'], []]);
});
