import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { filesIn, PACKAGES, ROOT } from '../support/repo.js';

const printer = ts.createPrinter({ removeComments: true });

describe.each(PACKAGES)('%s', (name) => {
  const sources = filesIn(`packages/${name}/dist`, /\.d\.ts$/).map((file) =>
    ts.createSourceFile(file, readFileSync(join(ROOT, file), 'utf8'), ts.ScriptTarget.Latest, true),
  );
  const declarations = sources.map((source) => `// ${source.fileName}\n${printer.printFile(source)}`).join('\n');

  test('has the public types of its snapshot (`npm run api` accepts a change)', async () => {
    await expect(declarations).toMatchFileSnapshot(`../api/${name}.txt`);
  });

  test('has no `any` in them', () => {
    const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
    expect(sources.filter(hasAny).map(({ fileName }) => fileName)).toEqual([]);
  });

  test('gives every public function TSDoc with an example', () => {
    const functions = sources
      .filter(({ fileName }) => fileName.endsWith('/index.d.ts'))
      .flatMap(({ statements }) => statements.filter(ts.isFunctionDeclaration));
    const documented = functions
      .filter((node) => node.getFullText().includes('@example'))
      .map((node) => node.name.text);
    expect(functions.map((node) => node.name.text).filter((text) => !documented.includes(text))).toEqual([]);
  });
});
