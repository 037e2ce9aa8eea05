import { statSync } from 'node:fs';
import { Catalog } from '../catalog/catalog.js';
import { estimateGain } from '../estimate/estimate-gain.js';
import { WAL_VERSION } from '../format/header.js';
import { targetLength } from '../format/pointer-map.js';
import { logBytes } from '../storage/file.js';
import { Store } from '../storage/store.js';
import { required } from '../storage/turns.js';
import type { VacuumStats } from '../types.js';
import type { StatsJob } from './protocol.js';

/** What the header says of a file, and what a sample of its pages says that a vacuum would gain. */
export async function runStats({ path }: StatsJob, signal: AbortSignal): Promise<VacuumStats> {
  const store = await Store.open(path, { writing: false, maxLockMs: Infinity, signal });
  const sizes = { fileBytes: statSync(path).size, logBytes: logBytes(path) };
  if (!store) return { ...sizes, freeBytes: 0, estimatedGainBytes: 0, pageSize: 0, journalMode: 'delete' };
  const { header, epoch, trees } = required(
    await store.read((pages) => ({ header: pages.header, epoch: pages.epoch, trees: new Catalog().list(pages) })),
  );
  const { pageCount, pageSize, freeCount, writeVersion } = header;
  return {
    ...sizes,
    freeBytes: freeCount * pageSize,
    estimatedGainBytes: (pageCount - targetLength(header, await estimateGain(store, trees, epoch))) * pageSize,
    pageSize,
    journalMode: writeVersion === WAL_VERSION ? 'wal' : 'delete',
  };
}
