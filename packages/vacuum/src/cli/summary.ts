import type { VacuumReport, VacuumStats } from '../types.js';
import type { Outcome, VacuumJob } from '../worker/protocol.js';
import { tableLines } from './table.js';
import { pages, percent, size } from './text.js';

/** A table of the indexes, then what the run means for the file, and what is left. */
export function summarize(outcome: Outcome, report: VacuumReport, job: VacuumJob): string {
  if (report.stoppedBy === 'minGain') return toText(tooLittle(outcome, report, job));
  return toText([
    ...(job.compact && outcome.indexes.length > 0 ? [...tableLines(outcome), ''] : []),
    ...gains(outcome, report, job),
    ...leftovers(outcome, report, job),
    ...(job.dryRun ? ['This was a dry run: nothing was written.'] : []),
  ]);
}

export function describeStats({
  fileBytes,
  logBytes,
  freeBytes,
  estimatedGainBytes,
  pageSize,
  journalMode,
}: VacuumStats) {
  // Pages that are still in the log count towards the gain, but not towards the file.
  const share = (bytes: number) => percent(Math.min(1, bytes / Math.max(fileBytes, 1))).trim();
  return toText([
    `file            ${size(fileBytes)}${pageSize > 0 ? `, in pages of ${pageSize} bytes` : ''}`,
    `journal         ${journalMode === 'wal' ? `a write-ahead log of ${size(logBytes)}` : 'a rollback journal'}`,
    `free pages      ${size(freeBytes)} (${share(freeBytes)}), which --shrink --no-compact gives back`,
    `estimated gain  ${size(estimatedGainBytes)} (${share(estimatedGainBytes)}) in all, with --shrink`,
  ]);
}

function tooLittle({ gainBytes = 0 }: Outcome, { fileBytesAfter }: VacuumReport, { minGain }: VacuumJob): string[] {
  const least = `${Number((minGain * 100).toPrecision(6))}%`;
  return [
    `A run would gain about ${size(gainBytes)} of the ${size(fileBytesAfter)} file.`,
    `That is less than --min-gain ${least}, so nothing was written.`,
  ];
}

function gains({ file, pageSize }: Outcome, report: VacuumReport, { dryRun, shrink }: VacuumJob): string[] {
  const { pagesFreed, bytesFreed, fileBytesBefore, fileBytesAfter } = report;
  const [before, after, free] = [fileBytesBefore, fileBytesAfter, file.pagesFree * pageSize].map(size);
  const isSmaller = fileBytesAfter < fileBytesBefore;
  const lines = [];
  if (pagesFreed > 0 || !isSmaller) {
    lines.push(`${dryRun ? 'Would free' : 'Freed'} ${pages(pagesFreed)} (${size(bytesFreed)}).`);
  }
  if (isSmaller) lines.push(`The database ${dryRun ? 'would go' : 'went'} from ${before} to ${after}.`);
  else if (shrink) lines.push(`The file ${dryRun ? 'would stay at' : 'is still'} ${after}.`);
  if (file.pagesFree > 0) {
    const advice = shrink ? 'has not been given back.' : 'free for reuse; --shrink gives it back.';
    lines.push(`${free} of the ${after} file ${shrink ? 'is free and' : dryRun ? 'would be' : 'is'} ${advice}`);
  }
  return lines;
}

function leftovers({ file, pageSize }: Outcome, report: VacuumReport, job: VacuumJob): string[] {
  const { stoppedBy, indexes, fileBytesAfter, logBytes } = report;
  if (stoppedBy === null) return [];
  const skipped = indexes.reduce((sum, { pagesSkipped }) => sum + pagesSkipped, 0);
  const uncut = logBytes > 0 && !job.dryRun ? fileBytesAfter - file.pagesAfter * pageSize : 0;
  const cause =
    stoppedBy === 'busy'
      ? 'other connections kept the database busy'
      : stoppedBy === 'maxTimeMs'
        ? 'the time of --max-time-ms ran out'
        : `a reader held the log at ${size(logBytes)} (see --max-log-bytes)`;
  return [
    `Not finished: ${cause}.`,
    ...(uncut > 0 ? ['The log could not be copied; the file is cut once a checkpoint can do that.'] : []),
    `${skipped > 0 ? `Skipped ${pages(skipped)}; run` : 'Run'} again to do the rest.`,
  ];
}

function toText(lines: string[]): string {
  return `${lines.join('\n')}\n`;
}
