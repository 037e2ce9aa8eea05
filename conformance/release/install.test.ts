import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { manifestOf, ROOT } from '../support/repo.js';
import { newProject, run, tool } from './project.js';
import { EXPECTED_OF_ALL, prepare, runBuiltins } from './smoke.js';

describe.each([
  ['the packed tarballs', () => inject('installed')],
  ['the git URL', () => newProject(inject('scratch'), `git+${pathToFileURL(ROOT)}`)],
])('installed from %s', (_, install) => {
  let project = '';
  beforeAll(() => {
    project = install();
  });
  const command = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args).stdout;

  test.each(['mjs', 'cjs'])('all six builtins run from .%s, with no warning', (format) => {
    expect(runBuiltins(project, format)).toEqual(EXPECTED_OF_ALL);
  });

  test('both commands run', () => {
    const database = prepare(project, 'command');
    expect(command('xpath-document', 'count(//i)', 'input.xml')).toBe('3\n');
    expect(JSON.parse(command('virtuoso-vacuum', database, '--json')).pagesFreed).toBeGreaterThan(0);
    expect(command('xpath-document', '--version')).toContain(manifestOf('xpath-document').version);
    expect(command('virtuoso-vacuum', '--version')).toContain(manifestOf('vacuum').version);
  });

  test('the declarations compile under strict settings, from ESM and CJS', () => {
    const program = `import { dict_get, dict_new } from 'virtuoso-builtins';
      import { regexp_match } from 'virtuoso-builtins/regexp';
      import { cast, xpath_eval, xtree_doc } from 'virtuoso-builtins/pl';
      export const text: string | null = cast(xpath_eval('/a', xtree_doc('<a/>')), 'varchar');
      export const count: number | null = dict_get(dict_new<string, number>(), 'a');
      // @ts-expect-error: a match is no number
      export const match: number = regexp_match('a', 'a');`;
    for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(project, file), program);
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'node16'];
    expect(run(project, tool('tsc'), ...flags, 'typed.mts', 'typed.cts').stdout).toBe('');
  });
});

test('pnpm gives a user of the umbrella both commands', () => {
  const project = mkdtempSync(join(inject('scratch'), 'pnpm-'));
  const overrides = Object.fromEntries(
    Object.entries(inject('tarballs')).map(([name, file]) => [manifestOf(name).name, `file:${file}`]),
  );
  const dependencies = { 'virtuoso-builtins': overrides['virtuoso-builtins'] };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, dependencies, pnpm: { overrides } }));
  run(project, tool('pnpm'), 'install', '--prefer-offline', '--ignore-scripts', '--no-frozen-lockfile');
  const command = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args).stdout;
  const database = prepare(project, 'command');
  expect(command('xpath-document', 'count(//i)', 'input.xml')).toBe('3\n');
  expect(JSON.parse(command('virtuoso-vacuum', database, '--json')).pagesFreed).toBeGreaterThan(0);
});
