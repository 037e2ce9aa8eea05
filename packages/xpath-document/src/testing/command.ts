import { runCommand, type Streams } from '../cli/command.js';

interface Printed {
  out: string;
  err: string;
}

/** A piece of standard input. A function makes it from what has been printed by the time that it is read. */
type Chunk = string | Uint8Array | ((printed: Printed) => string);

export const BOOKS = '<r shop="x"><b id="1">Tides</b><b id="2">Salt &amp; Stone</b></r>';

/** Runs the command in this process, and gives its exit status and what it printed. */
export async function run(
  args: string[],
  input: Chunk | Chunk[] = BOOKS,
  streams: Partial<Streams> = {},
): Promise<Printed & { code: number }> {
  const printed = { out: '', err: '' };
  const code = await runCommand(args, {
    read: async function* () {
      for (const chunk of [input].flat()) yield Buffer.from(typeof chunk === 'function' ? chunk(printed) : chunk);
    },
    write: async (text) => {
      printed.out += text;
    },
    report: (text) => {
      printed.err += text;
    },
    ...streams,
  });
  return { code, ...printed };
}
