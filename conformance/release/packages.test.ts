import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { PACKAGES } from '../support/repo.js';
import { newProject, run, tool } from './project.js';

const scratch = inject('scratch');
const tarballs = inject('tarballs');

describe.each(PACKAGES)('%s', (name) => {
  test('passes publint', () => {
    expect(run(scratch, tool('publint'), 'run', tarballs[name], '--strict').stdout).toContain('All good');
  });

  test('passes attw', () => {
    expect(run(scratch, tool('attw'), tarballs[name]).stdout).toContain('No problems found');
  });

  test('ships its README, changelog and licence, and no test', () => {
    const files = run(scratch, 'tar', '-tzf', tarballs[name]).stdout.split(/\r?\n/);
    expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/CHANGELOG.md', 'package/LICENSE']));
    expect(files.filter((file) => file.includes('.test.'))).toEqual([]);
  });
});

test.each(['rowvector-sort', 'dict', 'xte-nodebld', 'regexp'])('%s installs with nothing but types', (name) => {
  const project = newProject(scratch, tarballs[name], tarballs.types);
  const folders = (path) => readdirSync(join(project, path)).filter((entry) => !entry.startsWith('.'));
  expect(folders('node_modules')).toEqual(['@virtuoso-builtins']);
  expect(folders('node_modules/@virtuoso-builtins').sort()).toEqual([name, 'types'].sort());
});
