import { EXIT_ERROR, runCommand } from './command.js';
import { describe } from './messages.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave once it has enough.
  if (error.code === 'EPIPE') process.exit(0);
  process.stderr.write(describe(error, 'cannot write: '));
  process.exit(EXIT_ERROR);
});
process.stderr.on('error', () => {});

runCommand(process.argv.slice(2), {
  read: () => process.stdin,
  write: (text) => new Promise((resolve) => process.stdout.write(text, () => resolve())),
  colours: process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
  report: (text) => process.stderr.write(text),
}).then((code) => {
  process.exitCode = code;
});
