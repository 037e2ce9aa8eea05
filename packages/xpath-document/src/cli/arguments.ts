import { parseArgs } from 'node:util';
import type { DocumentOptions } from '../options/named-options.js';
import type { XmlContextOptions } from '../options/settings.js';

/** A mistake in the command line. */
export class UsageError extends Error {}

export interface Query {
  readonly expression: string;
  /** The path of the records to evaluate it on, in place of whole documents. */
  readonly each: string | undefined;
  readonly inputs: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly context: XmlContextOptions;
  readonly base: string | undefined;
  /** With no mode, a page that is not XML is read as `'html5'`. */
  readonly parsing: DocumentOptions;
  readonly indent: number;
  readonly json: boolean;
  readonly withFilename: boolean;
  readonly terminator: string;
  readonly quiet: boolean;
  readonly warns: boolean;
}

export const STANDARD_INPUT = '-';
const MAX_INDENT = 64;

export const OPTIONS = {
  mode: { type: 'string' },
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
  each: { type: 'string' },
  ns: { type: 'string', short: 'n', multiple: true },
  var: { type: 'string', multiple: true },
  names: { type: 'string' },
  indent: { type: 'string' },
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
  const modes = (['mode', 'html', 'strict-html'] as const).filter((flag) => values[flag] !== undefined);
  if (modes.length > 1) throw new UsageError(`--${modes[0]} and --${modes[1]} exclude each other`);
  const mode = values.html ? 2 : values['strict-html'] ? 1 : parserMode(values.mode);
  return {
    expression,
    each: values.each,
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
    parsing: { mode, encoding: values.encoding, validate: values.validate, dtd: values['dtd-config'] },
    indent: indentation(values.indent),
    json: values.json ?? false,
    withFilename: values['with-filename'] ?? false,
    terminator: values.null ? '\0' : '\n',
    quiet: values.quiet ?? false,
    warns: !values['no-warnings'],
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args: withDefaultIndent(args), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node goes on with advice for programmers.
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** `parseArgs` has no option whose value may be left out. */
function withDefaultIndent(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isBare = (index: number) => index < end && args[index] === '--indent' && !/^\d+$/.test(args[index + 1] ?? '');
  return args.map((arg, index) => (isBare(index) ? '--indent=2' : arg));
}

function indentation(text = '0'): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_INDENT) return Number(text);
  throw new UsageError(`--indent takes 0 to ${MAX_INDENT} spaces, not "${text}"`);
}

function parserMode(text: string | undefined): DocumentOptions['mode'] {
  if (text === undefined || text === 'xml' || text === 'html5' || text === 'recover') return text;
  if (/^[012]$/.test(text)) return Number(text);
  throw new UsageError(`--mode takes xml, html5, recover, 0, 1 or 2, not "${text}"`);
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
