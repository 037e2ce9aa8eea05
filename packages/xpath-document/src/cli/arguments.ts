import { parseArgs } from 'node:util';
import type { XmlContextOptions } from '../options/settings.js';

/** A mistake in the command line. */
export class UsageError extends Error {}

export interface Query {
  readonly expression: string;
  readonly inputs: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly context: XmlContextOptions;
  readonly base: string | undefined;
  /** The last four arguments of `document()`. */
  readonly parsing: readonly [mode: number, encoding: string | undefined, language: null, config: string | undefined];
  readonly json: boolean;
  readonly withFilename: boolean;
  readonly terminator: string;
  readonly quiet: boolean;
  readonly warns: boolean;
}

export const STANDARD_INPUT = '-';

export const OPTIONS = {
  html: { type: 'boolean' },
  'strict-html': { type: 'boolean' },
  encoding: { type: 'string' },
  base: { type: 'string' },
  validate: { type: 'boolean' },
  'dtd-config': { type: 'string' },
  allow: { type: 'string', multiple: true },
  'max-bytes': { type: 'string' },
  'max-depth': { type: 'string' },
  'timeout-ms': { type: 'string' },
  ns: { type: 'string', short: 'n', multiple: true },
  var: { type: 'string', multiple: true },
  names: { type: 'string' },
  json: { type: 'boolean' },
  'with-filename': { type: 'boolean', short: 'H' },
  null: { type: 'boolean', short: '0' },
  quiet: { type: 'boolean', short: 'q' },
  'no-warnings': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
} as const;

export function readArguments(args: string[]): Query | 'help' | 'version' {
  const { values, positionals } = parse(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const [expression, ...inputs] = positionals;
  if (expression === undefined) throw new UsageError('an expression is needed');
  if (values.html && values['strict-html']) throw new UsageError('--html and --strict-html exclude each other');
  const mode = values.html ? 2 : values['strict-html'] ? 1 : 0;
  const config = values.validate ? `Validation=RIGOROUS ${values['dtd-config'] ?? ''}` : values['dtd-config'];
  return {
    expression,
    inputs: inputs.length > 0 ? inputs : [STANDARD_INPUT],
    variables: pairs('--var', 'NAME=VALUE', values.var),
    context: {
      allow: values.allow,
      namespaces: pairs('--ns', 'PREFIX=URI', values.ns),
      names: namesRule(values.names),
      maxBytes: count('--max-bytes', values['max-bytes']),
      maxDepth: count('--max-depth', values['max-depth']),
      timeoutMs: count('--timeout-ms', values['timeout-ms']),
    },
    base: values.base,
    parsing: [mode, values.encoding, null, config],
    json: values.json ?? false,
    withFilename: values['with-filename'] ?? false,
    terminator: values.null ? '\0' : '\n',
    quiet: values.quiet ?? false,
    warns: !values['no-warnings'],
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node goes on with advice for programmers.
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

function pairs(option: string, form: string, texts: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const equals = text.indexOf('=');
      if (equals < 1) throw new UsageError(`${option} takes ${form}, not "${text}"`);
      return [text.slice(0, equals), text.slice(equals + 1)];
    }),
  );
}

function count(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`${option} takes a whole number above 0, not "${text}"`);
  return Number(text);
}

function namesRule(text: string | undefined): XmlContextOptions['names'] {
  if (text === undefined || text === 'written' || text === 'strict' || text === 'any') return text;
  throw new UsageError(`--names takes written, strict or any, not "${text}"`);
}
