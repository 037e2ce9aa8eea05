import type { SqlInteger } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { encodingNamed } from '../charsets/labels.js';
import { badMode, badString, parseFailure } from '../errors/loading.js';
import { parseValidatorConfig, type ValidatorConfig } from './validator-config.js';

export const XML_MODE = 0;
export const DIRTY_HTML_MODE = 2;
export const MAX_DOCUMENT_ARGUMENTS = 6;

/** The default of `document` and `document_literal`, from the reference page. */
const DOCUMENT_CONFIG = 'Include=ERROR IdCache=ENABLE';
/** The default of `doc`, `document_stream` and the command: a missing DTD is a warning. */
export const LENIENT_CONFIG = 'Include=IGNORE IdCache=ENABLE';

/**
 * How to parse: `'xml'` or 0 for well-formed XML, `'recover'` to mend XML that is not, `'html5'` for the tree of a
 * browser, and Virtuoso's 1 for valid HTML and 2 for any HTML.
 */
export type ParserMode = 'xml' | 'html5' | 'recover' | SqlInteger;

/** A `ParserMode`, checked. `'xml'` is 0. */
export type Mode = number | 'html5' | 'recover';

export function readsXml(mode: Mode): boolean {
  return mode === XML_MODE || mode === 'recover';
}

/** Whether a mode reads whatever it is given. */
export function takesAnyHtml(mode: Mode): boolean {
  return mode === DIRTY_HTML_MODE || mode === 'html5';
}

/** `content_encoding`, checked. */
export interface EncodingArgument {
  readonly encoding: string;
  /** Whether it began with `!`, and so overrides all that the document says of itself. */
  readonly forced: boolean;
}

/** The last four arguments of the parsing functions, checked. */
export interface ParseOptions {
  readonly mode: Mode;
  readonly encoding: EncodingArgument | null;
  readonly language: string | null;
  readonly config: ValidatorConfig;
  /** Whether XML may hold text and several elements at its top, as a built tree may. */
  readonly fragment: boolean;
  /** Whether a file or URL that claims to be HTML, and is not well-formed XML, is read as `'html5'`. */
  readonly orHtml5?: boolean;
  /** Equal for options that give the same tree. */
  readonly key: string;
}

/** For `xtree_doc`, which by default reads no external DTD. */
export function parseOptions(
  caller: string,
  parserMode?: unknown,
  contentEncoding?: unknown,
  contentLanguage?: unknown,
  validatorConfig?: unknown,
): ParseOptions {
  const mode = modeArgument(caller, parserMode);
  const label = optionalString(caller, 'content_encoding', contentEncoding);
  const language = optionalString(caller, 'content_language', contentLanguage);
  const config = optionalString(caller, 'dtd_validator_config', validatorConfig) ?? '';
  // Each repair changes the user's data, so none goes untold.
  const checks = parseValidatorConfig(caller, config, mode === 'recover' ? Number.POSITIVE_INFINITY : undefined);
  return {
    mode,
    encoding: label === null ? null : encodingArgument(caller, label),
    language,
    config: takesAnyHtml(mode) ? { ...checks, rejectsManyWarnings: false } : checks,
    fragment: false,
    // `doc` and `document` give the same nodes. They differ only on a missing DTD, which the loader sees to.
    key: JSON.stringify([mode, label, language, config === LENIENT_CONFIG ? DOCUMENT_CONFIG : config]),
  };
}

/** For `document` and `document-literal`, which by default read it. */
export function documentOptions(
  caller: string,
  parserMode?: unknown,
  contentEncoding?: unknown,
  contentLanguage?: unknown,
  validatorConfig?: unknown,
): ParseOptions {
  return parseOptions(caller, parserMode, contentEncoding, contentLanguage, validatorConfig ?? DOCUMENT_CONFIG);
}

function modeArgument(caller: string, value: unknown): Mode {
  if (value === 'xml') return XML_MODE;
  if (value === 'html5' || value === 'recover') return value;
  if (typeof value === 'string' && /^[a-z]/i.test(value)) throw badMode(caller, value);
  const mode = integerArgument(caller, 'parser_mode', value, XML_MODE);
  if (mode < XML_MODE || mode > DIRTY_HTML_MODE) throw badMode(caller, mode);
  return mode;
}

function encodingArgument(caller: string, label: string): EncodingArgument {
  const forced = label.startsWith('!');
  const encoding = encodingNamed(forced ? label.slice(1) : label);
  if (encoding === null) throw parseFailure(caller, `content_encoding names the unknown encoding "${label}"`);
  return { encoding, forced };
}

function optionalString(caller: string, name: string, value: unknown = null): string | null {
  if (value === null || typeof value === 'string') return value;
  throw badString(caller, name, value);
}
