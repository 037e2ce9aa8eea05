import { runCommand } from './command.js';

const interrupt = new AbortController();
// A second Ctrl-C finds no handler and ends the process at once, which is safe too.
process.once('SIGINT', () => interrupt.abort());
// A reader such as `head` may close the pipe before the report is written.
process.stdout.on('error', () => {});

runCommand(process.argv.slice(2), interrupt.signal).then((code) => {
  process.exitCode = code;
});
