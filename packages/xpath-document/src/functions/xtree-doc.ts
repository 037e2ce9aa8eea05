import type { SqlNull, SqlString } from '@virtuoso-builtins/types';
import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badOption } from '../errors/loading.js';
import { parseText } from '../load/parse-text.js';
import type { XmlNode } from '../node/xml-node.js';
import { type DocumentOptions, namedOptions } from '../options/named-options.js';
import { type ParserMode, parseOptions } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';

/**
 * Parses XML or HTML from a string or from bytes.
 *
 * @param text - A string, or bytes to unpack and decode.
 * @param options - `mode`, `base`, `encoding`, `language`, `validate` and `dtd`.
 * @returns The document node.
 * @throws {@link SqlError} `XM003` with `line` and `column` if the text does not parse, `XL007` for an unknown option.
 *
 * @example
 * ```ts
 * import { xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const page = xtree_doc('<table><tr><td>7</table>', { mode: 'html5' });
 * xpath_eval('string(/html/body/table/tbody/tr/td)', page); // => '7'
 * ```
 */
export function xtree_doc(text: SqlString | ArrayBuffer, options: DocumentOptions): XmlNode;
/**
 * Parses XML or HTML from a string or from bytes, with Virtuoso's arguments.
 *
 * @param text - A string, or bytes to decode.
 * @param parser_mode - 0 for XML (the default), 1 for valid HTML, 2 for any HTML, `'html5'` or `'recover'`.
 * @param base_uri - The document's URI or path. Its DTD and entities may load from that folder.
 * @param content_encoding - As for `document`. It has no effect on a string.
 * @param content_language - What `lang()` sees where no `xml:lang` is in scope.
 * @param dtd_validator_config - As for `document`, but by default the external DTD is not read. `'Include=ERROR'`
 * reads it, and `'Validation=RIGOROUS'` also validates.
 * @returns The document node.
 * @throws {@link SqlError} `XM003` with the line and column if the text does not parse, `XL002` if a part of it needs
 * the network.
 *
 * @example
 * ```ts
 * import { xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * xtree_doc('<tea>green &amp; black</tea>').textContent; // => 'green & black'
 * String(xtree_doc('<P>one<P>two', 1)); // => '<p>one</p><p>two</p>'
 * xtree_doc('<tea>green</milk>'); // throws XM003
 * ```
 */
export function xtree_doc(
  text: SqlString | ArrayBuffer,
  parser_mode?: ParserMode | SqlNull,
  base_uri?: string | URL | SqlNull,
  content_encoding?: string | SqlNull,
  content_language?: string | SqlNull,
  dtd_validator_config?: string | SqlNull,
): XmlNode;
export function xtree_doc(...args: unknown[]): XmlNode {
  return parseEntity(DEFAULT_SETTINGS, args);
}

export function parseEntity(settings: Settings, [text, mode, base, ...rest]: unknown[], caller = 'xtree_doc'): XmlNode {
  if (!isPlainObject(mode)) return parseText(settings, caller, text, base, parseOptions(caller, mode, ...rest));
  const extra = [base, ...rest].find((argument) => argument !== undefined && argument !== null);
  if (extra !== undefined) throw badOption('an argument after the options', 'left out', extra, caller);
  const named = namedOptions(caller, mode, '');
  return parseText(settings, caller, text, named.base, named.options);
}
