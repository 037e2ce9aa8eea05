import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badOption } from '../errors/loading.js';
import { type ParseOptions, type ParserMode, parseOptions } from './parse-options.js';

/** The positional arguments of the parsing functions, by name. NULL gives any of them its default. */
export interface DocumentOptions {
  /** `'xml'` by default. For a web page, use `'html5'`. */
  mode?: ParserMode | null;
  /** `base_uri`: the path or URL against which relative ones resolve. */
  base?: string | URL | null;
  /** `content_encoding`: for bytes that name none. With a leading `!`, whatever they name. */
  encoding?: string | null;
  /** `content_language`: what `lang()` sees where no `xml:lang` is in scope. */
  language?: string | null;
  /** Refuses a document that its DTD does not allow, as `Validation=RIGOROUS` does. */
  validate?: boolean | null;
  /** `dtd_validator_config`: `Name=VALUE` pairs, such as `'Fsa=ERROR'`. */
  dtd?: string | null;
}

const NAMES = ['mode', 'base', 'encoding', 'language', 'validate', 'dtd'];

/** Checks an options object. `base` is left to the caller, who knows what it may be. */
export function namedOptions(
  caller: string,
  given: unknown,
  defaultConfig: string,
): { base: unknown; options: ParseOptions } {
  const named = given ?? {};
  if (!isPlainObject(named)) throw badOption('options', 'an object', named, caller);
  const unknown = Object.keys(named).find((key) => !NAMES.includes(key));
  if (unknown !== undefined) throw badOption('an option', `one of ${NAMES.join(', ')}`, unknown, caller);
  const { mode, base, encoding, language, validate, dtd } = named;
  if (typeof (validate ?? false) !== 'boolean') throw badOption('validate', 'a boolean', validate, caller);
  if (typeof (dtd ?? '') !== 'string') throw badOption('dtd', 'a string', dtd, caller);
  const config = validate ? `Validation=RIGOROUS ${dtd ?? ''}` : (dtd ?? defaultConfig);
  return { base, options: parseOptions(caller, mode, encoding, language, config) };
}
