import { SqlError } from '@virtuoso-builtins/types';
import { version } from '../../package.json';
import { pathArgument, vacuumJob } from '../functions/arguments.js';
import { runVacuumJob } from '../functions/report.js';
import { runJob } from '../functions/run-job.js';
import { type Order, readOrder, UsageError } from './flags.js';
import { findMiss } from './hint.js';
import { progressLine } from './progress-line.js';
import { describeStats, summarize } from './summary.js';

const Exit = { done: 0, failed: 1, usage: 2, interrupted: 130 };
const NAME = 'virtuoso-vacuum';
const USAGE = `Usage: ${NAME} FILE [TABLE] [INDEX] [options]`;
const CLEAR_LINE = '\r\x1b[K';

const HELP = `${USAGE}

Compacts an SQLite database while other programs use it.

  FILE                  the database, as a path or a file: URL
  TABLE                 a name or pattern: orders, DB.DBA.orders, 'log%'
  INDEX                 the same for indexes; a table's own b-tree has its name

  --stats               estimate the gain at once, and write nothing
  --dry-run             read the whole file, predict the report, write nothing
  --shrink              also give free pages back to the file system
  --no-compact          merge nothing; with --shrink, only give free pages back
  --min-gain SHARE      write nothing if the gain is less of the file: 10%
  --max-time-ms TIME    end this long after the check; runs add up: 30s
  --max-lock-ms TIME    how long to hold the write lock at a time (30ms)
  --lock-share SHARE    hold it for at most this share of the time: 10%
  --max-log-bytes SIZE  end if a reader lets the log grow this large (64MiB)
  --json                print the report as JSON
  -h, --help            print this help
  -V, --version         print the version

Patterns are case-sensitive: % or * is any text, _ is any character, [a-z] and
[^a-z] are classes, and \\ escapes. Ctrl-C stops after the current transaction.
`;

/** Runs the command, and gives its exit code. */
export async function runCommand(args: string[], signal: AbortSignal): Promise<number> {
  try {
    return await carryOut(readOrder(args), signal);
  } catch (error) {
    if (error instanceof UsageError) {
      complain(`${error.message}\n${USAGE}\nTry ${NAME} --help.`);
      return Exit.usage;
    }
    if (!(error instanceof SqlError)) throw error;
    const problem = `${error.message.replace(/^vacuum\w*: /, '')} (${error.code})`;
    complain(signal.aborted ? 'stopped; what was committed stays, and another run will do the rest' : problem);
    return signal.aborted ? Exit.interrupted : Exit.failed;
  }
}

async function carryOut(order: Order, signal: AbortSignal): Promise<number> {
  if (order.action === 'vacuum') return vacuumAndPrint(order, signal);
  if (order.action === 'stats') {
    const path = pathArgument('vacuum_stats', order.file, false);
    const stats = await runJob({ name: 'vacuum_stats', path }, { signal });
    process.stdout.write(order.json ? toJson(stats) : describeStats(stats));
  } else {
    process.stdout.write(order.action === 'help' ? HELP : `${version}\n`);
  }
  return Exit.done;
}

async function vacuumAndPrint(
  { file, table, index, options, json }: Order & { action: 'vacuum' },
  signal: AbortSignal,
) {
  const { stdout, stderr } = process;
  const job = vacuumJob(file, table, index, options);
  const draw = (line: string) => stderr.isTTY && process.env.TERM !== 'dumb' && stderr.write(CLEAR_LINE + line);
  const { outcome, report } = await runVacuumJob(job, {
    signal,
    onProgress: (progress) => draw(progressLine(progress, stderr.columns || 80)),
  }).finally(() => draw(''));
  const miss = table === undefined ? undefined : findMiss(job, outcome.names);
  if (miss) complain(miss.hint);
  if (json) stdout.write(toJson(report));
  else if (!miss || report.indexes.length > 0) stdout.write(summarize(outcome, report, job));
  return miss?.isName ? Exit.failed : Exit.done;
}

function toJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function complain(message: string): void {
  process.stderr.write(`${NAME}: ${message}\n`);
}
