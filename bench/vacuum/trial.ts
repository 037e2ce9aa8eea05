import { fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, copyFileSync, fsyncSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type VacuumOptions, vacuum } from '@virtuoso-builtins/vacuum';
import { digest, pagesInUse } from './database.js';
import { monitor, type Peaks } from './monitor.js';

/** Compacts a file, and gives the time that it took. */
export type Compactor = (path: string) => Promise<number>;

export interface Trial extends Peaks {
  ms: number;
  pages: number;
  fileBytes: number;
  digest: string;
}

export interface BusyTrial {
  ms: number;
  longestWait: number;
  fileBytes: number;
}

export function ours(options: VacuumOptions): Compactor {
  return async (path) => {
    const start = performance.now();
    await vacuum(path, options);
    return performance.now() - start;
  };
}

export const sqliteVacuum: Compactor = async (path) => (await startActor('vacuum', path)).result;

/** Leaves the file alone, to show what the writer waits for anyway. */
export function idle(ms: number): Compactor {
  return () => setTimeout(ms, ms);
}

/** Runs on a database that nobody else uses. */
export function quietTrial(original: string, compact: Compactor): Promise<Trial> {
  return onCopy(original, async (path) => {
    const { result: ms, ...peaks } = await monitor(path, () => compact(path));
    return { ms, ...peaks, pages: pagesInUse(path), fileBytes: statSync(path).size, digest: digest(path) };
  });
}

/** Runs beside a writer in another process. */
export function busyTrial(original: string, rows: number, compact: Compactor): Promise<BusyTrial> {
  return onCopy(original, (path) => besideWriter(path, rows, compact));
}

/** The same, on the file itself. */
export async function besideWriter(path: string, rows: number, compact: Compactor): Promise<BusyTrial> {
  const writer = await startActor('writer', path, String(rows));
  const ms = await compact(path).finally(() => writer.child.send('stop'));
  return { ms, longestWait: await writer.result, fileBytes: statSync(path).size };
}

async function startActor(...args: string[]) {
  const child = fork(fileURLToPath(new URL('./actor.ts', import.meta.url)), args, { execArgv: ['--import', 'tsx'] });
  await once(child, 'message');
  const result = new Promise<number>((resolve, reject) => {
    child.once('message', (figure) => child.once('exit', () => resolve(Number(figure))));
    child.once('exit', (code) => code === 0 || reject(new Error(`The ${args[0]} process failed`)));
  });
  child.send('start');
  return { child, result };
}

async function onCopy<T>(original: string, work: (path: string) => Promise<T>): Promise<T> {
  const path = join(mkdtempSync(`${original}-`), 'copy.db');
  copyFileSync(original, path);
  // Otherwise the contender's first sync would pay for writing the copy out.
  flush(path);
  return work(path).finally(() => rmSync(dirname(path), { recursive: true }));
}

export function flush(path: string): void {
  const descriptor = openSync(path, 'r+');
  fsyncSync(descriptor);
  closeSync(descriptor);
}
