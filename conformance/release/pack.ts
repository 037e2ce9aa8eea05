import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type {} from 'vitest';
import type { TestProject } from 'vitest/node';
import { PACKAGES, ROOT } from '../support/repo.js';
import { newProject, run, tool } from './project.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder outside the checkout. */
    scratch: string;
    /** By package folder. */
    tarballs: Record<string, string>;
    /** A project with every tarball installed. */
    installed: string;
  }
}

export function setup({ provide }: TestProject): () => void {
  const scratch = mkdtempSync(join(tmpdir(), 'release-'));
  const tarballs = Object.fromEntries(PACKAGES.map((name) => [name, join(scratch, `${name}.tgz`)]));
  for (const name of PACKAGES) run(join(ROOT, 'packages', name), tool('pnpm'), 'pack', '--out', tarballs[name]);
  provide('scratch', scratch);
  provide('tarballs', tarballs);
  provide('installed', newProject(scratch, ...Object.values(tarballs)));
  return () => rmSync(scratch, { recursive: true, force: true });
}
