import { integerArgument } from '@virtuoso-builtins/types/internal';
import { encodingNamed } from '../charsets/labels.js';
import { badMode, badString, parseFailure } from '../errors/loading.js';
import { parseValidatorConfig, type ValidatorConfig } from './validator-config.js';

export const XML_MODE = 0;
export const DIRTY_HTML_MODE = 2;
export const MAX_DOCUMENT_ARGUMENTS = 6;

/** `content_encoding`, checked. */
export interface EncodingArgument {
  readonly encoding: string;
  /** Whether it began with `!`, and so overrides all that the document says of itself. */
  readonly forced: boolean;
}

/** The last four arguments of the parsing functions, checked. */
export interface ParseOptions {
  readonly mode: number;
  readonly encoding: EncodingArgument | null;
  readonly language: string | null;
  readonly config: ValidatorConfig;
  /** Whether XML may hold text and several elements at its top, as a built tree may. */
  readonly fragment: boolean;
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
  const mode = integerArgument(caller, 'parser_mode', parserMode, XML_MODE);
  if (mode < XML_MODE || mode > DIRTY_HTML_MODE) throw badMode(caller, mode);
  const label = optionalString(caller, 'content_encoding', contentEncoding);
  const language = optionalString(caller, 'content_language', contentLanguage);
  const config = optionalString(caller, 'dtd_validator_config', validatorConfig) ?? '';
  const checks = parseValidatorConfig(caller, config);
  return {
    mode,
    encoding: label === null ? null : encodingArgument(caller, label),
    language,
    config: mode === DIRTY_HTML_MODE ? { ...checks, rejectsManyWarnings: false } : checks,
    fragment: false,
    key: JSON.stringify([mode, label, language, config]),
  };
}

/** For `document`, `doc` and `document-literal`, which by default read it. */
export function documentOptions(
  caller: string,
  parserMode?: unknown,
  contentEncoding?: unknown,
  contentLanguage?: unknown,
  validatorConfig?: unknown,
): ParseOptions {
  return parseOptions(
    caller,
    parserMode,
    contentEncoding,
    contentLanguage,
    validatorConfig ?? 'Include=ERROR IdCache=ENABLE',
  );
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
