import { expect, inject, test } from 'vitest';
import { manifestOf, PACKAGES } from '../support/repo.js';
import { bundle } from './bundle.js';

// Bytes after minifying and gzip, with dependencies and Vite's own start-up code.
const BUDGETS = {
  types: 1_000,
  'rowvector-sort': 6_600,
  dict: 11_700,
  'xte-nodebld': 10_000,
  regexp: 147_000,
  'xpath-document': 157_000,
  vacuum: 3_900,
  umbrella: 320_000,
};

async function sizeOf(label, code) {
  const { gzippedBytes } = await bundle(inject('installed'), code);
  console.log(`${label}: ${gzippedBytes} bytes`);
  return gzippedBytes;
}

test.each([
  ['ref', 1_000],
  ['rowvector_digit_sort', 3_000],
  ['dict_new', 9_000],
  ['xte_element', 2_300],
  ['regexp_match', 146_000],
  ['regexp_quote', 1_300],
  ['xtree_doc', 124_000],
  ['XmlNode', 1_000],
  ['vacuum_stats', 2_700],
])('%s alone, from the umbrella, is under %i bytes', async (name, budget) => {
  const code = `import { ${name} } from 'virtuoso-builtins'; window.kept = ${name};`;
  expect(await sizeOf(name, code)).toBeLessThan(budget);
});

test.each(PACKAGES)('the whole of %s keeps to its budget', async (name) => {
  const code = `import * as all from '${manifestOf(name).name}'; window.kept = all;`;
  expect(await sizeOf(name, code)).toBeLessThan(BUDGETS[name]);
});

test('the pl entry adds under 6 kB, and none of it reaches a bundle of the main entry', async () => {
  const using = (entry) => `import { xml_context } from '${entry}'; window.kept = xml_context;`;
  const added =
    (await sizeOf('pl', using('virtuoso-builtins/pl'))) - (await sizeOf('main', using('virtuoso-builtins')));
  // The dialect alone weighs more than the lower bound, so it cannot be in both.
  expect(added).toBeGreaterThan(3_000);
  expect(added).toBeLessThan(6_000);
});
