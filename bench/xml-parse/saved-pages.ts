import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGE = 'htmlparser-benchmark';
const VERSION = '1.1.3';

/**
 * 258 pages saved from the web, which Andreas Madsen published on npm. The package asks for Node 0.10, so it cannot be
 * a dependency; it is fetched on first use.
 */
export function savedPages(): Buffer[] {
  const cwd = fileURLToPath(new URL(`../node_modules/.cache/${PACKAGE}-${VERSION}`, import.meta.url));
  const folder = join(cwd, 'files');
  if (!existsSync(folder)) {
    mkdirSync(cwd, { recursive: true });
    execSync(`npm pack --silent ${PACKAGE}@${VERSION}`, { cwd });
    execSync(`tar -xzf ${PACKAGE}-${VERSION}.tgz`, { cwd });
    renameSync(join(cwd, 'package', 'files'), folder);
  }
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(join(folder, name)));
}
