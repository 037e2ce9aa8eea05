import { SqlError } from '@virtuoso-builtins/types';
import { badUri, notAFile, tooLarge, unreadableFile } from '../errors/loading.js';
import { type NodeModules, nodeModules } from '../location/platform.js';
import { filePath } from '../location/uri.js';
import { ByteCollector, type Resource, type Target } from './resource.js';
import { perform, type Task } from './task.js';

type FileSystem = NodeModules['fs'];

const PIPE_CHUNK = 65_536;
const MAX_CHUNK = 2 ** 30;

/** The modules and the path with which to read a `file:` URL. */
export function fileAccess(caller: string, url: URL): NodeModules & { file: string } {
  const node = nodeModules();
  if (node === null) throw badUri(caller, url.href, 'there are no files on this platform');
  const file = filePath(url);
  if (file === null) throw badUri(caller, url.href, 'it names no path on this machine');
  return { ...node, file };
}

export function* readFile(target: Target): Task<Resource> {
  const { caller, url, within, settings } = target;
  const { fs, file } = fileAccess(caller, url);
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory()) throw notAFile(caller, url.href, file, 'a directory');
    // The caller may name a pipe, as a shell does for <(…). A document may not, since reading one can block for ever.
    if (within !== null && !stats.isFile()) throw notAFile(caller, url.href, file, 'not a regular file');
    const bytes = stats.size > settings.maxBytes ? null : yield* readAll(fs, file, stats.size, settings.maxBytes);
    if (bytes === null) throw tooLarge(caller, url.href, settings.maxBytes);
    return { uri: url.href, bytes, charset: null };
  } catch (error) {
    throw error instanceof SqlError ? error : unreadableFile(caller, url.href, file, error);
  }
}

/** Reads to the end, which for a pipe or a growing file is not where `size` says. `null` past the limit. */
function* readAll(fs: FileSystem, file: string, size: number, limit: number): Task<Uint8Array | null> {
  const descriptor = yield* perform<number>({
    sync: () => fs.openSync(file, 'r'),
    async: () => promised((done) => fs.open(file, 'r', done)),
  });
  try {
    const collector = new ByteCollector(limit);
    let room = new Uint8Array(Math.min(size + 1, MAX_CHUNK));
    for (;;) {
      if (room.length === 0) room = new Uint8Array(PIPE_CHUNK);
      const count = yield* perform<number>({
        sync: () => fs.readSync(descriptor, room, 0, room.length, null),
        async: () => promised((done) => fs.read(descriptor, room, 0, room.length, null, done)),
      });
      if (count === 0) return collector.join();
      if (!collector.add(room.subarray(0, count))) return null;
      room = room.subarray(count);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

function promised<T>(start: (done: (error: Error | null, value: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => start((error, value) => (error ? reject(error) : resolve(value))));
}
