import type { SqlNull } from '@virtuoso-builtins/types';
import { SERIALIZER } from './errors.js';
import { readStyle } from './serialize/style.js';
import { writeTree } from './serialize/walk.js';
import type { XteItem, XteOptions } from './types.js';

/**
 * Writes a tree as XML. Text is escaped, and whatever would make the result ill-formed is an error.
 * There is no limit on depth.
 *
 * A name `p:local` is written as it stands where an `xmlns:p` attribute is in scope. Any other name with a colon is
 * `namespace-uri:local`, and gets a numbered prefix. The pseudo-elements `' root'`, `' comment'`, `' pi'`, `' ref'`
 * and `' disable-output-escaping'` stand for the other kinds of markup.
 *
 * @param tree - A node, made by the builders, written as arrays or loaded from a document. Any other value is
 * written as escaped text.
 * @param options - Indenting, a declaration, namespaces and CDATA sections. By default there is none of them.
 * @returns The XML as a string, or `null` for NULL.
 * @throws {@link SqlError} `XI027` if an array is not a node; `XTE10` to `XTE17` for a bad name, character,
 * attribute, namespace or pseudo-element; `XTE18` for a cyclic tree; `XTE20` for a bad option.
 *
 * @example
 * ```ts
 * import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
 *
 * serialize_to_UTF8_xml([['p', 'id', '1'], 'a < b', [['br']]]); // => '<p id="1">a &lt; b<br /></p>'
 * serialize_to_UTF8_xml([['urn:shop:item']]); // => '<n0:item xmlns:n0="urn:shop" />'
 * serialize_to_UTF8_xml([['a'], [['b'], 'text']], { indent: 2 }); // => '<a>\n  <b>text</b>\n</a>'
 * serialize_to_UTF8_xml([['two words']]); // throws XTE10
 * ```
 */
export function serialize_to_UTF8_xml(tree: Exclude<XteItem, SqlNull>, options: XteOptions | SqlNull): string;
export function serialize_to_UTF8_xml(tree: XteItem, options: XteOptions | SqlNull): string | null;
export function serialize_to_UTF8_xml(tree: Exclude<XteItem, SqlNull>): string;
export function serialize_to_UTF8_xml(tree: XteItem): string | null;
export function serialize_to_UTF8_xml(tree: unknown, options?: unknown, collection?: unknown): string | null {
  // `map` and its kin pass an index or key, and the collection.
  const style = typeof options === 'number' || collection !== undefined ? null : readStyle(SERIALIZER, options);
  return tree === null || tree === undefined ? null : writeTree(tree, style);
}
