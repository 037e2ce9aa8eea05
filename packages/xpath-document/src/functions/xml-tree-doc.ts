import type { SqlNull, SqlString, XmlEntity, XteNode } from '@virtuoso-builtins/types';
import { isBytes } from '@virtuoso-builtins/types/internal';
import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { badTree } from '../load/errors.js';
import { parseOptions } from '../load/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../load/settings.js';
import { isXmlNode, type XmlNode } from '../node/xml-node.js';
import { parseText } from './parse-text.js';

/**
 * Turns a tree of plain arrays, as `xte_node` and `xte_nodebld_final` build them, into a document for XPath.
 *
 * Names mean what they do to `serialize_to_UTF8_xml`: `p:a` has the prefix `p` where an `xmlns:p` attribute is in
 * scope, and any other name with a colon is `namespace-uri:local`.
 *
 * @param tree - The top element, or a `' root'` node that holds any number of elements and text. A loaded node is
 * copied into a document of its own, and a string or bytes are parsed as XML.
 * @returns The document node, which shares nothing with `tree`, or `null` for NULL.
 * @throws {@link SqlError} `XI020` or `XI027` if `tree` is not a node, and as `serialize_to_UTF8_xml` does if it is not XML.
 *
 * @example
 * ```ts
 * import { xml_tree_doc, xpath_eval } from '@virtuoso-builtins/xpath-document';
 *
 * const order = xml_tree_doc([['order'], [['item', 'count', '2'], 'tea'], [['item', 'count', '3'], 'milk']]);
 * xpath_eval('sum(/order/item/@count)', order); // => 5
 * ```
 */
export function xml_tree_doc(tree: XteNode | XmlEntity | SqlString): XmlNode;
export function xml_tree_doc(tree: XteNode | XmlEntity | SqlString | SqlNull): XmlNode | null;
export function xml_tree_doc(tree: unknown): XmlNode | null {
  return parseBuiltTree(DEFAULT_SETTINGS, tree);
}

export function parseBuiltTree(settings: Settings, tree: unknown): XmlNode | null {
  const caller = 'xml_tree_doc';
  if (tree === null || tree === undefined) return null;
  if (typeof tree === 'string' || isBytes(tree)) return parseText(settings, caller, tree, null, parseOptions(caller));
  if (!Array.isArray(tree) && !isXmlNode(tree)) throw badTree(caller, tree);
  // Going through text keeps the rules for names, namespaces and pseudo-elements in one place.
  const text = serialize_to_UTF8_xml(tree as XteNode | XmlEntity);
  return parseText(settings, caller, text, null, { ...parseOptions(caller), fragment: true });
}
