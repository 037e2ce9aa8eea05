import { readRecords } from '../stream/read-records.js';
import type { XmlNode } from '../tree/dom.js';
import { STANDARD_INPUT } from './arguments.js';
import { type Reading, uriOf } from './input.js';
import { COMMAND } from './messages.js';
import type { Printer } from './printer.js';
import type { Progress } from './progress.js';

/** The records of an input, for `--each`. What has been printed is written out before each wait for more. */
export async function* recordsOf(
  input: string,
  path: string,
  { settings, options, base, standardInput }: Reading,
  printer: Printer,
  progress: Progress | null,
): AsyncGenerator<XmlNode> {
  let count = 0;
  async function onPause(read: number, size: number | null): Promise<void> {
    await printer.flush();
    progress?.update(read, size, count);
  }
  const source = input === STANDARD_INPUT ? standardInput() : uriOf(input);
  progress?.begin();
  try {
    for await (const record of readRecords(settings, source, () => ({
      caller: COMMAND,
      path,
      base,
      options,
      onPause,
    }))) {
      count++;
      yield record;
    }
  } finally {
    progress?.erase();
  }
}
