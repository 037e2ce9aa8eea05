import type { SqlError } from '@virtuoso-builtins/types';
import { version } from '../../package.json';
import { evaluateAsync } from '../functions/xpath-eval-async.js';
import { namedOptions } from '../options/named-options.js';
import { LENIENT_CONFIG } from '../options/parse-options.js';
import { resolveSettings, type Settings } from '../options/settings.js';
import { OFF } from '../options/validator-config.js';
import type { XPathItem } from '../options/xpath-options.js';
import { RecordPath } from '../stream/record-path.js';
import type { XmlNode } from '../tree/dom.js';
import { programFor } from '../xpath/program.js';
import { type Query, readArguments } from './arguments.js';
import { recordsOf } from './each.js';
import { HELP } from './help.js';
import { loadInput, type Reading } from './input.js';
import { COMMAND, describe } from './messages.js';
import { Printer } from './printer.js';
import { Progress, type Terminal } from './progress.js';

// As grep has them.
const EXIT_FOUND = 0;
const EXIT_NOTHING = 1;
export const EXIT_ERROR = 2;

export interface Streams {
  read(): AsyncIterable<Uint8Array>;
  /** Resolves when standard output has taken the text. */
  write(text: string): Promise<void>;
  /** Whether standard output shows colours. */
  readonly colours?: boolean;
  /** Writes to standard error. */
  report(text: string): void;
  /** Where progress shows, and whether standard output goes there too. */
  readonly terminal?: Terminal | undefined;
  readonly writesToTerminal?: boolean;
}

/** Runs the command and gives its exit status. It never rejects. */
export async function runCommand(args: string[], streams: Streams): Promise<number> {
  try {
    const query = readArguments(args);
    if (typeof query === 'object') return await search(query, streams);
    await streams.write(query === 'help' ? HELP : `${version}\n`);
    return EXIT_FOUND;
  } catch (error) {
    streams.report(describe(error));
    return EXIT_ERROR;
  }
}

async function search(query: Query, given: Streams): Promise<number> {
  const progress = given.terminal && query.each !== undefined && !query.quiet ? new Progress(given.terminal) : null;
  const streams = progress === null ? given : around(progress, given);
  const reading = readingFor(query, streams);
  // A mistake in the expression or the path is reported once, and before waiting for any input.
  programFor(reading.settings, query.expression);
  if (query.each !== undefined) new RecordPath(query.each, reading.settings);
  const printer = new Printer(query, streams.write, streams.colours);
  let found = false;
  let failed = false;
  for (const input of query.inputs) {
    try {
      const nodes =
        query.each === undefined
          ? [await loadInput(input, reading)]
          : recordsOf(input, query.each, reading, printer, progress);
      for await (const node of nodes) {
        const results = await resultsOn(node, query, reading.settings);
        found ||= results.some((result) => result !== false);
        if (found && query.quiet) return EXIT_FOUND;
        if (!query.quiet) await printer.print(input, results);
      }
      await printer.flush();
    } catch (error) {
      await printer.flush();
      streams.report(describe(error));
      failed = true;
    }
  }
  if (!query.quiet) await printer.end();
  return failed ? EXIT_ERROR : found ? EXIT_FOUND : EXIT_NOTHING;
}

/** Streams that erase the progress line before they write over it. */
function around(progress: Progress, streams: Streams): Streams {
  return {
    ...streams,
    write(text) {
      if (streams.writesToTerminal) progress.erase();
      return streams.write(text);
    },
    report(text) {
      progress.erase();
      streams.report(text);
    },
  };
}

async function resultsOn(
  root: XmlNode,
  { expression, variables, quiet }: Query,
  settings: Settings,
): Promise<XPathItem[]> {
  const evaluate = async (index: number) =>
    [(await evaluateAsync(settings, expression, root, index, variables)) ?? []].flat();
  if (!quiet) return evaluate(0);
  const first = await evaluate(1);
  // A sequence may go on after a false.
  return first[0] === false ? evaluate(0) : first;
}

function readingFor(query: Query, streams: Streams): Reading {
  const onWarning = query.warns ? (warning: SqlError) => streams.report(describe(warning, 'warning: ')) : null;
  const { options } = namedOptions(COMMAND, query.parsing, LENIENT_CONFIG);
  const { levels, rejectsManyWarnings } = options.config;
  // A document that fails a check must not pass as HTML.
  const isChecked = rejectsManyWarnings || Object.values(levels).some((level) => level !== OFF);
  const orHtml5 = query.parsing.mode === undefined && !isChecked;
  return {
    settings: resolveSettings({ ...query.context, onWarning }),
    options: { ...options, orHtml5 },
    base: query.base ?? null,
    standardInput: streams.read,
  };
}
