import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as umbrella from 'virtuoso-builtins';
import { expect, test } from 'vitest';
import { manifestOf, PACKAGES, ROOT } from '../support/repo.js';

const parts = PACKAGES.filter((name) => name !== 'umbrella');

test.each(parts)('the umbrella re-exports %s, whole and by subpath', async (name) => {
  const part = await import(`@virtuoso-builtins/${name}`);
  expect({ ...(await import(/* @vite-ignore */ `virtuoso-builtins/${name}`)) }).toEqual({ ...part });
  expect({ ...umbrella }).toMatchObject({ ...part });
  expect(part.SqlError).toBe(umbrella.SqlError);
});

test.each(parts.filter((name) => name !== 'types'))('%s depends on no other builtin', (name) => {
  const own = Object.keys(manifestOf(name).dependencies).filter((key) => key.includes('virtuoso-builtins'));
  expect(own).toEqual([
    '@virtuoso-builtins/types',
    ...(name === 'xpath-document' ? ['@virtuoso-builtins/xte-nodebld'] : []),
  ]);
});

test('the root lists every third-party dependency, for installs from git', () => {
  const wanted = PACKAGES.flatMap((name) => Object.entries(manifestOf(name).dependencies ?? {})).filter(
    ([, range]) => !range.startsWith('workspace:'),
  );
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies).toEqual(Object.fromEntries(wanted));
});

test.each(['await import', 'require'])(
  '%s of the umbrella does no work, changes no global and prints nothing',
  (load) => {
    const program = `(async () => {
    await import('node:os');
    const work = [];
    process.dlopen = (_, file) => work.push(file);
    for (const name of ['Module', 'Instance', 'compile', 'instantiate']) {
      WebAssembly[name] = function () { work.push(name); };
    }
    const state = () => JSON.stringify([Reflect.ownKeys(globalThis), Object.keys(process), process.eventNames()]);
    const before = state();
    const loaded = ${load}('virtuoso-builtins');
    console.log(JSON.stringify({ work, same: state() === before, loaded: typeof loaded.vacuum }));
  })()`;
    const { stdout, stderr } = spawnSync(process.execPath, ['-e', program], {
      cwd: join(ROOT, 'conformance'),
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({ work: [], same: true, loaded: 'function' });
  },
);
