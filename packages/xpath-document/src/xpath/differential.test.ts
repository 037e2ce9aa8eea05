import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { describe, expect, test } from 'vitest';
import { xml_context, xtree_doc } from '../index.js';
import { booleans, documents, NAMESPACES, nodeSets, numbers, SLOT, strings } from '../testing/arbitraries.js';

const { xpath_eval } = xml_context({ names: 'strict', namespaces: NAMESPACES });

/** Tells a node from all others of its document, in either engine. */
const ADDRESS = "concat(count(ancestor::node()), ' ', count(preceding::node()), ' ', name(), ' ', string-length())";

/** Set XPATH_SEED to try other documents and expressions. */
const SEED = Number(process.env.XPATH_SEED ?? 6);

const SIZES = [
  { size: 12, documentCount: 25, depth: 1 },
  // Large enough for windows, shared filters and hashed look-ups.
  { size: 250, documentCount: 6, depth: 0 },
];

function* samples({ size, documentCount }, expressions, perDocument) {
  for (const [index, text] of fc.sample(documents(size), { seed: SEED, numRuns: documentCount }).entries()) {
    const written = fc.sample(expressions, { seed: SEED * 1000 + index, numRuns: perDocument, unbiased: true });
    yield { text, root: xtree_doc(text), written };
  }
}

describe.each(SIZES)('on generated documents of about $size nodes', (shape) => {
  const { depth } = shape;

  test('node-sets are those of libxml2, and each index picks from the same list', () => {
    let nonEmpty = 0;
    for (const { text, root, written } of samples(shape, nodeSets(depth), 100)) {
      const theirs = XmlDocument.fromString(text);
      for (const expression of written.map((path) => path.replaceAll(SLOT, ''))) {
        const about = `${expression} on ${text}`;
        const all = xpath_eval(expression, xpath_eval('/*', root), 0);
        // The wrapper of libxml2 cannot hand out a document node.
        const expected = theirs.root.find(`(${expression})[..]`, NAMESPACES).map((node) => node.eval(ADDRESS));
        expect(
          all.filter((node) => node !== root).map((node) => xpath_eval(ADDRESS, node)),
          about,
        ).toEqual(expected);
        expect(all.length, about).toBe(theirs.root.eval(`count(${expression})`, NAMESPACES));
        for (const index of [1, 2, 3, 20]) {
          expect(xpath_eval(expression, root.documentElement, index) === (all[index - 1] ?? null), about).toBe(true);
        }
        if (all.length > 0) nonEmpty++;
      }
      theirs.dispose();
    }
    expect(nonEmpty).toBeGreaterThan(shape.documentCount * 10);
  });

  test('strings, numbers and booleans are those of libxml2', () => {
    const scalars = fc.oneof(strings(depth), numbers(depth), booleans(depth));
    for (const { text, root, written } of samples(shape, scalars, 60)) {
      const theirs = XmlDocument.fromString(text);
      for (const expression of written.map((scalar) => scalar.replaceAll(SLOT, ''))) {
        const expected = theirs.root.eval(expression, NAMESPACES);
        expect(xpath_eval(expression, root.documentElement), `${expression} on ${text}`).toBe(expected);
      }
      theirs.dispose();
    }
  });

  test('a load in a predicate, which takes other code, changes no result', () => {
    const withSlots = fc.oneof(nodeSets(depth), booleans(depth)).filter((expression) => expression.includes(SLOT));
    for (const { text, root, written } of samples(shape, withSlots, 20)) {
      for (const expression of written) {
        const expected = xpath_eval(expression.replaceAll(SLOT, ''), root.documentElement, 0);
        const loading = expression.replaceAll(SLOT, "[document-literal('<t/>')]");
        const all = xpath_eval(loading, root.documentElement, 0);
        const about = `${expression} on ${text}`;
        expect(all.length === expected.length && all.every((item, index) => item === expected[index]), about).toBe(
          true,
        );
        expect(xpath_eval(loading, root.documentElement) === (expected[0] ?? null), about).toBe(true);
      }
    }
  });
});
