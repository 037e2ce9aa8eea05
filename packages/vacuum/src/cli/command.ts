import { parseArgs } from 'node:util';
import { SqlError } from '@virtuoso-builtins/types';
import { version } from '../../package.json';
import { reasonOf } from '../errors.js';
import { vacuumJob } from '../functions/arguments.js';
import { runVacuumJob } from '../functions/report.js';
import { noMatchHint } from './hint.js';
import { progressLine } from './progress-line.js';
import { summarize } from './summary.js';

const Exit = { done: 0, failed: 1, usage: 2, interrupted: 130 };
const NAME = 'virtuoso-vacuum';
const USAGE = `Usage: ${NAME} FILE [TABLE] [INDEX] [options]`;
const CLEAR_LINE = '\r\x1b[K';

const HELP = `${USAGE}

Compacts an SQLite database while other programs use it.

  FILE           the database
  TABLE          a LIKE pattern for three-part names, such as DB.DBA.orders (default: %)
  INDEX          a LIKE pattern for index names; a table's own b-tree has its name (default: %)

  --dry-run      predict the gain and write nothing
  --shrink       also give free pages back to the file system
  --json         print the report as JSON
  -h, --help     print this help
  -v, --version  print the version

Patterns are case-sensitive: % or * is any text, _ is any character, [a-z] and [^a-z]
are classes, and \\ escapes. Ctrl-C stops after the current transaction.
`;

const OPTIONS = {
  'dry-run': { type: 'boolean' },
  shrink: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Arguments = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

/** Runs the command, and gives its exit code. */
export async function runCommand(args: string[], signal: AbortSignal): Promise<number> {
  let parsed: Arguments;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return usageError(reasonOf(error).split('. ')[0]);
  }
  const { values, positionals } = parsed;
  if (values.help || values.version) {
    process.stdout.write(values.help ? HELP : `${version}\n`);
    return Exit.done;
  }
  if (positionals.length === 0) return usageError('no FILE given');
  if (positionals.length > 3)
    return usageError('too many arguments; quote patterns to keep the shell from expanding them');
  try {
    await vacuumAndPrint(parsed, signal);
    return Exit.done;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const problem = `${error.message.replace(/^vacuum: /, '')} (${error.code})`;
    complain(signal.aborted ? 'stopped; what was committed stays, and another run will do the rest' : problem);
    return signal.aborted ? Exit.interrupted : Exit.failed;
  }
}

async function vacuumAndPrint({ values, positionals: [file, table, index] }: Arguments, signal: AbortSignal) {
  const { stdout, stderr } = process;
  const job = vacuumJob(file, table, index, { dryRun: values['dry-run'], shrink: values.shrink });
  const draw = (line: string) => stderr.isTTY && process.env.TERM !== 'dumb' && stderr.write(CLEAR_LINE + line);
  const { outcome, report } = await runVacuumJob(job, {
    signal,
    onProgress: (progress) => draw(progressLine(progress, stderr.columns || 80)),
  }).finally(() => draw(''));
  const isMiss = outcome.indexes.length === 0 && table !== undefined;
  if (isMiss) complain(noMatchHint(job, outcome.names));
  if (values.json) stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  else if (!isMiss) stdout.write(summarize(outcome, report, job));
}

function usageError(problem: string): number {
  complain(`${problem}\n${USAGE}\nTry ${NAME} --help.`);
  return Exit.usage;
}

function complain(message: string): void {
  process.stderr.write(`${NAME}: ${message}\n`);
}
