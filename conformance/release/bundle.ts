import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, createLogger } from 'vite';

export interface Bundle {
  /** The Vite project's folder. */
  root: string;
  warnings: string[];
  /** Of every script and asset together. */
  gzippedBytes: number;
}

/** Builds a page that runs `code`, with Vite and no configuration, inside a project that has the packages. */
export async function bundle(project: string, code: string): Promise<Bundle> {
  const root = mkdtempSync(join(project, 'page-'));
  writeFileSync(
    join(root, 'index.html'),
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
  );
  writeFileSync(join(root, 'main.js'), code);

  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
  });

  const assets = join(root, 'dist/assets');
  const gzippedBytes = readdirSync(assets).reduce(
    (sum, file) => sum + gzipSync(readFileSync(join(assets, file))).length,
    0,
  );
  return { root, warnings, gzippedBytes };
}
