import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';

const SAMPLE_MS = 20;
const SECTOR_BYTES = 512;

/** In bytes, or `null` where there is no `/proc` to read them from. */
export interface Peaks {
  memory: number | null;
  disk: number | null;
  /** What the disk under the file took meanwhile, from any process. */
  written: number | null;
}

/**
 * Watches this process's Node children while `work` runs. Disk is all that they hold open for the database, deleted
 * temporary files included, beyond the size that it began with.
 */
export async function monitor<T>(path: string, work: () => Promise<T>): Promise<Peaks & { result: T }> {
  const childList = `/proc/${process.pid}/task/${process.pid}/children`;
  if (!existsSync(childList)) return { result: await work(), memory: null, disk: null, written: null };
  const initial = statSync(path).size;
  const before = bytesWritten(path);
  const peaks = { memory: 0, disk: 0 };
  const timer = setInterval(() => {
    for (const pid of readFileSync(childList, 'utf8').split(' ').filter(Boolean)) {
      try {
        const files = openFiles(pid, path);
        if (files.length === 0) continue;
        const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
        peaks.memory = Math.max(peaks.memory, Number(kilobytes ?? 0) * 1024);
        peaks.disk = Math.max(peaks.disk, files.reduce((sum, file) => sum + statSync(file).size, 0) - initial);
      } catch {
        // The process, or one of its files, went away while it was being looked at.
      }
    }
  }, SAMPLE_MS);
  const result = await work().finally(() => clearInterval(timer));
  return { result, ...peaks, written: bytesWritten(path) - before || null };
}

/** A process's own `write_bytes` would not do: it counts a whole folio of the page cache for each page changed in it. */
function bytesWritten(path: string): number {
  const device = execFileSync('stat', ['--format=%Hd:%Ld', path], { encoding: 'utf8' }).trim();
  const counts = `/sys/dev/block/${device}/stat`;
  if (!existsSync(counts)) return 0;
  execFileSync('sync', ['--file-system', path]);
  return SECTOR_BYTES * Number(readFileSync(counts, 'utf8').trim().split(/ +/)[6]);
}

/** One descriptor for each of the database's files, and for each of SQLite's temporary ones. */
function openFiles(pid: string, path: string): string[] {
  const descriptors = readdirSync(`/proc/${pid}/fd`).map((fd) => `/proc/${pid}/fd/${fd}`);
  const byTarget = new Map(descriptors.map((descriptor) => [readlinkSync(descriptor), descriptor]));
  return [...byTarget].filter(([target]) => target.startsWith(path) || target.includes('etilqs_')).map(([, fd]) => fd);
}
