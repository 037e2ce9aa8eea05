import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { filesIn, manifestOf, PACKAGES, ROOT } from '../support/repo.js';
import { run, tool } from './project.js';

test.each([
  ['dict', ['dict', 'umbrella']],
  ['xte-nodebld', ['umbrella', 'xpath-document', 'xte-nodebld']],
])('a changeset for %s bumps it and its dependants only', (changed, bumped) => {
  const clone = join(inject('scratch'), `clone-${changed}`);
  run(ROOT, 'git', 'clone', '--quiet', ROOT, clone);
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'), 'junction');
  for (const pending of filesIn('.changeset', /\.md$/)) rmSync(join(clone, pending), { force: true });
  const versions = () => PACKAGES.map((name) => manifestOf(name, clone).version);
  const before = versions();

  writeFileSync(join(clone, '.changeset/trial.md'), `---\n'${manifestOf(changed).name}': patch\n---\n\nA trial.\n`);
  run(clone, tool('changeset'), 'version');

  expect(PACKAGES.filter((_, index) => versions()[index] !== before[index])).toEqual(bumped);
});
