import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Where a program is, if it is on the path. */
export function onPath(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}
