import type { SqlNull, SqlString } from '@virtuoso-builtins/types';
import { tooManyArguments } from '../errors/loading.js';
import { parseText } from '../load/parse-text.js';
import type { XmlNode } from '../node/xml-node.js';
import { documentOptions, MAX_DOCUMENT_ARGUMENTS, type ParserMode } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';

/**
 * Parses a text as `document` would if it had loaded it. Unlike `xtree_doc`, it reads the external DTD by default.
 *
 * @param text - A string, or bytes to decode.
 * @param cache_uri - The document's URI or path, against which its DTD, entities and links resolve.
 * @param parser_mode - 0 for XML (the default), 1 for valid HTML, 2 for any HTML, `'html5'` or `'recover'`.
 * @param content_encoding - As for `document`. It has no effect on a string.
 * @param content_language - What `lang()` sees where no `xml:lang` is in scope.
 * @param dtd_validator_config - As for `document`.
 * @returns An array that holds the document node.
 * @throws {@link SqlError} `XM003` if the text does not parse, `XL002` if a part of it needs the network.
 *
 * @example
 * ```ts
 * import { document_literal } from '@virtuoso-builtins/xpath-document';
 *
 * const [note] = document_literal('<!DOCTYPE note [<!ENTITY me "Ada">]><note>From &me;</note>');
 * String(note); // => '<note>From Ada</note>'
 * ```
 */
export function document_literal(
  text: SqlString | ArrayBuffer,
  cache_uri?: string | URL | SqlNull,
  parser_mode?: ParserMode | SqlNull,
  content_encoding?: string | SqlNull,
  content_language?: string | SqlNull,
  dtd_validator_config?: string | SqlNull,
): XmlNode[];
export function document_literal(...args: unknown[]): XmlNode[] {
  return parseLiteral(DEFAULT_SETTINGS, args);
}

export function parseLiteral(settings: Settings, args: unknown[]): XmlNode[] {
  const caller = 'document_literal';
  if (args.length > MAX_DOCUMENT_ARGUMENTS) throw tooManyArguments(caller, args.length);
  const [text, uri, ...rest] = args;
  return [parseText(settings, caller, text, uri, documentOptions(caller, ...rest))];
}
