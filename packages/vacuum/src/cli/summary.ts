import type { VacuumReport } from '../types.js';
import type { Outcome, VacuumJob } from '../worker/protocol.js';
import { bar, count, pages, percent, printable, size } from './text.js';

const BAR_WIDTH = 10;
const HEADINGS = ['table', 'index', 'pages before', 'after', 'fill before', 'fill after'];
const RIGHT_ALIGNED = [2, 3];

/** A table of the indexes, then what the run means for the file. */
export function summarize(outcome: Outcome, report: VacuumReport, job: VacuumJob): string {
  const table = outcome.indexes.length > 0 ? [...tableLines(outcome), ''] : [];
  return `${[...table, ...conclusions(outcome, report, job)].join('\n')}\n`;
}

function tableLines({ indexes, pageSize }: Outcome): string[] {
  const rows = indexes.map(({ table, index, pagesBefore, pagesAfter, content }) => {
    const fills = [pagesBefore, pagesAfter].map((used) => Math.min(1, content / (used * pageSize)));
    const gauges = fills.map((fill) => `${bar(fill, BAR_WIDTH)} ${percent(fill)}`);
    return [printable(table), printable(index), count(pagesBefore), count(pagesAfter), ...gauges];
  });
  const widths = HEADINGS.map((heading, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), heading.length),
  );
  const pad = (text: string, at: number) =>
    RIGHT_ALIGNED.includes(at) ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  return [HEADINGS, ...rows].map((row) => row.map(pad).join('  ').trimEnd());
}

function conclusions(outcome: Outcome, report: VacuumReport, { dryRun, shrink }: VacuumJob): string[] {
  const { pagesFreed, bytesFreed, indexes } = report;
  const [before, after, free] = [outcome.file.pagesBefore, outcome.file.pagesAfter, outcome.file.pagesFree].map(
    (length) => size(length * outcome.pageSize),
  );
  const skipped = indexes.reduce((sum, { pagesSkipped }) => sum + pagesSkipped, 0);
  const lines = [`${dryRun ? 'Would free' : 'Freed'} ${pages(pagesFreed)} (${size(bytesFreed)}).`];
  if (outcome.file.pagesAfter < outcome.file.pagesBefore) {
    lines.push(`The database ${dryRun ? 'would go' : 'went'} from ${before} to ${after}.`);
  } else if (outcome.file.pagesFree > 0 && !shrink) {
    lines.push(`${free} of the ${after} file ${dryRun ? 'would be' : 'is'} free for reuse; --shrink gives it back.`);
  }
  if (skipped > 0) lines.push(`Skipped ${pages(skipped)} that stayed busy; run again to do the rest.`);
  if (dryRun) lines.push('This was a dry run: nothing was written.');
  return lines;
}
