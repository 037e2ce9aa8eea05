import { expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';
import { folder, offline, thrownBy } from '../testing/loading.js';

test('xtree_doc takes NULL for a default, a bigint for a mode, and a view into larger bytes', () => {
  expect(String(xtree_doc('<A/>', null, null, null, null, null))).toBe('<A />');
  expect(String(xtree_doc(Buffer.from('--<A/>--').subarray(2, 6), 2n))).toBe('<a />');
});

test('xtree_doc reads the external DTD only when asked to, and warns otherwise', () => {
  const xml = offline();
  const base = folder({ 'a.dtd': '<!ENTITY e "x">' })('a.xml');
  const text = '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
  expect(xml.xtree_doc(text, 0, base, null, null, 'Include=ERROR').textContent).toBe('x');
  expect(() => xml.xtree_doc(text, 0, base)).toThrow(
    '&e; is not declared, and the DTD is not read without Include=ERROR',
  );
  expect(xml.warnings).toEqual([expect.stringContaining('the DTD is not read')]);
});

test('xtree_doc leaves HTML links as they are', () => {
  const root = xtree_doc('<a href="http://host.invalid/b"></a>', 1, 'http://host.invalid/');
  expect(xpath_eval('string(//@href)', root)).toBe('http://host.invalid/b');
});

test('the tree does not change with the bytes that it was parsed from', () => {
  const bytes = Buffer.from('<a>1</a>');
  const root = xtree_doc(bytes);
  bytes.fill(0);
  expect(root.textContent).toBe('1');
});

test.each([
  [[null], '42000 SR449'],
  [[5], '42000 SR449'],
  [['<a/>', -1], '42000 XM025'],
  [['<a/>', 0.5], '22023 SR008'],
  [['<a/>', 0, 5], '22023 SR014'],
  [['<a/>', 0, 'http://'], 'HT424 XL003'],
])('xtree_doc(...%j) throws %s', (args, expected) => {
  const { sqlState, code } = thrownBy(() => xtree_doc(...args));
  expect(`${sqlState} ${code}`).toBe(expected);
});
