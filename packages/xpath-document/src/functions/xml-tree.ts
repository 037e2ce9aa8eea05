import type { SqlNull, SqlString, XteNode } from '@virtuoso-builtins/types';
import type { DocumentOptions } from '../options/named-options.js';
import type { ParserMode } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import { parseEntity } from './xtree-doc.js';

/**
 * Parses XML or HTML as `xtree_doc` does, into plain arrays that you can walk and change.
 *
 * @returns A `' root'` node. Names are as written, and namespace declarations are attributes.
 * @throws {@link SqlError} as `xtree_doc` does.
 *
 * @example
 * ```ts
 * import { xml_tree } from '@virtuoso-builtins/xpath-document';
 *
 * xml_tree('<tea kind="green">hot</tea>'); // => [[' root'], [['tea', 'kind', 'green'], 'hot']]
 * ```
 */
export function xml_tree(
  text: SqlString | ArrayBuffer,
  parser_mode?: ParserMode | SqlNull,
  base_uri?: string | URL | SqlNull,
  content_encoding?: string | SqlNull,
  content_language?: string | SqlNull,
  dtd_validator_config?: string | SqlNull,
): XteNode;
/** The same, with the arguments by name. */
export function xml_tree(text: SqlString | ArrayBuffer, options: DocumentOptions): XteNode;
export function xml_tree(...args: unknown[]): XteNode {
  return parseArrays(DEFAULT_SETTINGS, args);
}

export function parseArrays(settings: Settings, args: unknown[]): XteNode {
  return parseEntity(settings, args, 'xml_tree').toXte() as XteNode;
}
