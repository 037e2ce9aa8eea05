import { EXIT_ERROR, runCommand } from './command.js';
import { describe } from './messages.js';
import { ERASE } from './progress.js';

const report = (text: string) => void process.stderr.write(text);
const isDumb = process.env.TERM === 'dumb';
const terminal = process.stderr.isTTY && !isDumb ? { columns: process.stderr.columns || 80, write: report } : undefined;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  terminal?.write(ERASE);
  // A reader such as `head` may leave once it has enough.
  if (error.code === 'EPIPE') process.exit(0);
  process.stderr.write(describe(error, 'cannot write: '));
  process.exit(EXIT_ERROR);
});
process.stderr.on('error', () => {});

runCommand(process.argv.slice(2), {
  read: () => process.stdin,
  write: (text) => new Promise((resolve) => process.stdout.write(text, () => resolve())),
  colours: process.stdout.isTTY && !process.env.NO_COLOR && !isDumb,
  report,
  terminal,
  writesToTerminal: process.stdout.isTTY,
}).then((code) => {
  process.exitCode = code;
});
