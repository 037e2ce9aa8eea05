import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/repo.js';
import { writeThinnedDatabase } from '../support/thinned-database.js';
import { findExamples } from './examples.js';
import { instrument } from './instrument.js';

// Inside this package, so that the examples import the builds by name.
const scratch = join(ROOT, 'conformance/.examples', String(process.pid));
const fixtures = join(scratch, 'fixtures');
const examples = findExamples().map((example, index) => ({ ...example, folder: join(scratch, String(index)) }));

beforeAll(() => {
  mkdirSync(fixtures, { recursive: true });
  writeThinnedDatabase(join(fixtures, 'app.db'));
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function run(code, folder) {
  cpSync(fixtures, folder, { recursive: true });
  writeFileSync(join(folder, 'example.js'), instrument(code));
  return (await promisify(execFile)(process.execPath, ['example.js'], { cwd: folder, env: { PATH: process.env.PATH } }))
    .stdout;
}

test.concurrent.each(examples)('$place runs as it says', async ({ code, output, folder }) => {
  const printed = await run(code, folder);
  if (output !== undefined) expect(printed).toBe(output);
});

test('every example type-checks', () => {
  const places = new Map(examples.map(({ folder, place }) => [join(folder, 'example.ts'), place]));
  for (const { folder, code } of examples) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'example.ts'), `${code}\nexport {};`);
  }
  const program = ts.createProgram([...places.keys()], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${places.get(file && join(file.fileName))}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  expect(examples.length).toBeGreaterThan(0);
  expect(problems).toEqual([]);
});

test.each(['1 + 1; // => 3', 'const one = 1; // => 2', '1; // throws SR008', '1;\n// => 2'])(
  'the false claim %j fails',
  async (code) => {
    await expect(run(code, join(scratch, 'false-claim'))).rejects.toThrow(/AssertionError|must end the line/);
  },
);
