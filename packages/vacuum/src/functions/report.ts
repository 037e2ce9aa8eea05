import type { VacuumReport } from '../types.js';
import type { Outcome } from '../worker/protocol.js';

/** The public part of an outcome. */
export function reportOf({ pageSize, indexes }: Outcome): VacuumReport {
  const pagesFreed = indexes.reduce((sum, { pagesBefore, pagesAfter }) => sum + pagesBefore - pagesAfter, 0);
  return { pagesFreed, bytesFreed: pagesFreed * pageSize, indexes: indexes.map(({ content: _, ...row }) => row) };
}
