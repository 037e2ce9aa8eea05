import { posix } from 'node:path';
import { cruise } from 'dependency-cruiser';
import { expect, test } from 'vitest';
import { PACKAGES, ROOT } from '../support/repo.js';

const { output } = await cruise(
  PACKAGES.map((name) => `packages/${name}/src`),
  { baseDir: ROOT, includeOnly: '^packages/[^/]+/src/', exclude: '\\.test(-d)?\\.ts$', tsPreCompilationDeps: true },
);
const imports = output.modules.flatMap(({ source, dependencies }) =>
  dependencies.map(({ resolved }) => [source, resolved]),
);

/** A file directly under `src/` is a floor of its own. The tool's rule for folders would miss a circle through one. */
const floorOf = (file) => (posix.dirname(file).endsWith('/src') ? file : posix.dirname(file));

/** The edges that remain when those at either end of the graph are peeled off, again and again. */
function circlesOf(edges) {
  const [importers, imported] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
  const inner = edges.filter(([from, to]) => from !== to && imported.has(from) && importers.has(to));
  return inner.length < edges.length ? circlesOf(inner) : [...new Set(inner.map((edge) => edge.join(' → ')))];
}

test('no files import each other in a circle, types included', () => {
  expect(imports).toContainEqual(['packages/xte-nodebld/src/xte-node.ts', 'packages/xte-nodebld/src/types.ts']);
  expect(circlesOf(imports)).toEqual([]);
});

test('no folders do', () => {
  expect(circlesOf(imports.map((edge) => edge.map(floorOf)))).toEqual([]);
});

test('a circle is found', () => {
  expect(circlesOf(['ab', 'bc', 'cb', 'cd'].map((edge) => [...edge]))).toEqual(['b → c', 'c → b']);
});
