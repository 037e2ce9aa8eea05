import { mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import spawn from 'cross-spawn';
import { ROOT } from '../support/repo.js';

/** A user's environment: nothing that our own scripts or the test runner have added. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const ours = /^(npm_(package|lifecycle)_|npm_config_(local_prefix|workspace)|NODE_(ENV|PATH)$|VITEST|INIT_CWD$)/;
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name))),
    PATH: path.join(delimiter),
  };
}

/** Runs a command to its end, and throws with all its output if it fails. */
export function run(cwd: string, command: string, ...args: string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawn.sync(command, args, {
    cwd,
    encoding: 'utf8',
    env: userEnvironment(),
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error });
  return { stdout, stderr };
}

/** The path of one of the workspace's tools. */
export function tool(name: string): string {
  return join(ROOT, 'node_modules/.bin', name);
}

/** Makes an empty npm project below `parent` and installs into it. */
export function newProject(parent: string, ...installArguments: string[]): string {
  const folder = mkdtempSync(join(parent, 'project-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...installArguments);
  return folder;
}
