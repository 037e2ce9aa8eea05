import { createRequire } from 'node:module';
import * as main from 'virtuoso-builtins';
import * as pl from 'virtuoso-builtins/pl';
import { describe, expect, test } from 'vitest';
import { PL_FILES, readPlCases, runPl, withOutcome } from './pl-case.js';

const require = createRequire(import.meta.url);
const builds = { ESM: { ...pl }, CJS: require('virtuoso-builtins/pl') };

describe.each(PL_FILES)('%s', (file) => {
  test.each(readPlCases(file))('$kind: $pl', (recorded) => {
    for (const [label, exports] of Object.entries(builds)) {
      expect(withOutcome(recorded, runPl(exports, recorded.pl)), label).toEqual(recorded);
    }
  });
});

test.each(Object.entries(builds))('the %s entry has every name of the umbrella, and two more', (_, exports) => {
  expect(Object.keys(exports).sort()).toEqual([...Object.keys(main), 'cast', 'isentity'].sort());
});

test.each(['xpath-document', 'xte-nodebld'])('the entry holds the pl subpath of %s', async (name) => {
  expect(builds.ESM).toMatchObject({ ...(await import(/* @vite-ignore */ `@virtuoso-builtins/${name}/pl`)) });
});

describe('nodes of one entry or build work in another, which keeps its own results', () => {
  const entries = Object.entries({ main, 'main (CJS)': require('virtuoso-builtins'), pl, 'pl (CJS)': builds.CJS });
  test.each(entries)('made by %s', (_, maker) => {
    const root = maker.xtree_doc('<r xmlns:p="urn:p"><p:a id="1"/><a id="2"/><z/></r>');
    for (const [label, user] of entries) {
      const isPl = label.startsWith('pl');
      const ids = user.xpath_eval('//z/preceding-sibling::a/@id', root, 0);
      expect(isPl ? ids : ids.map(({ value }) => value), label).toEqual(isPl ? ['2', '1'] : ['2']);
      expect(user.xpath_eval('/r', root), label).toBe(root.documentElement);
      const cut = user.xml_cut(maker.xpath_eval('//p:a', root));
      expect(maker.xpath_number('count(/p:a)', cut), label).toBe(1);
      expect(user.serialize_to_UTF8_xml(cut), label).toBe('<p:a id="1" xmlns:p="urn:p" />');
      const tree = maker.xml_tree('<p:a xmlns:p="urn:p"/>');
      expect(user.xpath_eval('namespace-uri(/*)', user.xml_tree_doc(tree)), label).toBe('urn:p');
      expect([pl.isentity(cut), cut instanceof user.XmlNode], label).toEqual([1, true]);
    }
  });
});
