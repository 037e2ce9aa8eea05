import { existsSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';

const SAMPLE_MS = 20;

/** In bytes, or `null` where there is no `/proc` to read them from. */
export interface Peaks {
  memory: number | null;
  disk: number | null;
  /** What reached the disk, or would have: not what was deleted first. */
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
  const before = bytesWritten();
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
  return { result, ...peaks, written: bytesWritten() - before || null };
}

/** A process's counts take in those of its children as they exit. */
function bytesWritten(): number {
  const counts = existsSync('/proc/self/io') ? readFileSync('/proc/self/io', 'utf8') : '';
  const [dirtied = 0, cancelled = 0] = [...counts.matchAll(/write_bytes: (\d+)/g)].map(([, bytes]) => Number(bytes));
  return dirtied - cancelled;
}

/** One descriptor for each of the database's files, and for each of SQLite's temporary ones. */
function openFiles(pid: string, path: string): string[] {
  const descriptors = readdirSync(`/proc/${pid}/fd`).map((fd) => `/proc/${pid}/fd/${fd}`);
  const byTarget = new Map(descriptors.map((descriptor) => [readlinkSync(descriptor), descriptor]));
  return [...byTarget].filter(([target]) => target.startsWith(path) || target.includes('etilqs_')).map(([, fd]) => fd);
}
