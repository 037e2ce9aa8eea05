import { expect, onTestFinished, test, vi } from 'vitest';
import { doc, xpath_eval, xtree_doc } from '../index.js';
import { offline, thrownBy } from '../testing/loading.js';

const TEXT = 'café – 5 €';
const read = (head, body, options) =>
  xtree_doc(Buffer.concat([Buffer.from(`${head}<h1>`), Buffer.from(body), Buffer.from('</h1>')]), options).textContent;

test.each([1, 2, 'html5'])(
  'in mode %s, a meta comes before an XML declaration, valid UTF-8 and Windows-1252',
  (mode) => {
    const declaration = (label) => `<?xml version="1.0" encoding="${label}"?>`;
    expect(read('', TEXT, { mode })).toBe(TEXT);
    expect(read('', [0x80, 0xe9], { mode })).toBe('€é');
    for (const label of ['UTF-8', 'UTF-16', 'unheard-of']) expect(read(declaration(label), TEXT, { mode })).toBe(TEXT);
    expect(read(declaration('KOI8-R'), [0xc4, 0xc1], { mode })).toBe('да');
    expect(read(declaration('ISO-8859-1'), 'é', { mode })).toBe('Ã©');
    expect(read(`${declaration('KOI8-R')}<meta charset=cp1251>`, [0xe4, 0xe0], { mode })).toBe('да');
    expect(read(`<!--${'x'.repeat(2030)}--><meta charset=cp1251>`, [0xe4, 0xe0], { mode })).toBe('да');
  },
);

test("in 'html5' a plain argument comes after the labels, and in mode 2 before them", async () => {
  const meta = '<meta charset=utf-8>';
  expect(read(meta, 'é', { mode: 'html5', encoding: 'cp1252' })).toBe('é');
  expect(read(meta, 'é', { mode: 'html5', encoding: '!cp1252' })).toBe('Ã©');
  expect(read('', 'é', { mode: 'html5', encoding: 'cp1252' })).toBe('Ã©');
  expect(read(meta, 'é', { mode: 2, encoding: 'cp1252' })).toBe('Ã©');
  const [page] = await doc('data:text/html;charset=utf-8,%C3%A9', { mode: 'html5', encoding: 'cp1252' });
  expect(page.textContent).toBe('é');
});

test("Node's decoder stands in for a missing global one, and a decoder's failure is not taken for another", async () => {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('TextDecoder', undefined).stubGlobal('TextEncoder', undefined);
  expect(read('<meta charset=koi8-r>', [0xc4, 0xc1], { mode: 2 })).toBe('да');
  expect(String(await doc('data:,<a>%C3%A9</a>'))).toBe('<a>é</a>');
  expect(xpath_eval('urlify(.)', xtree_doc('<a>é</a>'))).toBe('%C3%A9');
  vi.stubGlobal(
    'TextDecoder',
    class {
      decode() {
        throw new Error('out of order');
      }
    },
  );
  expect(thrownBy(() => xtree_doc(Buffer.from('<a/>'))).message).toContain('is not decoded: out of order');
});

test('an unlabelled page that one stray byte keeps from being UTF-8 gets a warning', () => {
  const { xtree_doc, warnings } = offline();
  expect(xtree_doc(Buffer.from('<p>café à Zoë', 'latin1'), { mode: 'html5' }).textContent).toBe('café à Zoë');
  expect(warnings).toEqual([]);
  const damaged = Buffer.concat([Buffer.from('<p>é€'), Buffer.of(0xff)]);
  expect(xtree_doc(damaged, { mode: 'html5' }).textContent).toBe('Ã©â‚¬ÿ');
  expect(warnings).toEqual([expect.stringContaining('looks like UTF-8')]);
});
