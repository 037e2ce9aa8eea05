import { expect, test } from 'vitest';
import { doc } from '../index.js';
import { folder } from '../testing/loading.js';

test('doc(uri) reads the DTD, as document does', async () => {
  const path = folder({ 'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>', 'a.dtd': '<!ATTLIST a k CDATA "1">' });
  expect((await doc(path('a.xml'))).map(String)).toEqual(['<a k="1" />']);
});

test('doc(array) takes only the first item', async () => {
  expect((await doc(['data:,<a/>', 'missing.xml'])).map(String)).toEqual(['<a />']);
  expect(await doc([])).toEqual([]);
});

test('doc names itself in errors', async () => {
  await expect(doc('data:,<a>')).rejects.toThrow(/^doc: the text ends/);
});
