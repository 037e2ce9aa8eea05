import type { SqlNull, SqlString, XmlEntity, XteNode } from '@virtuoso-builtins/types';
import { parseBuiltTree } from '../load/parse-text.js';
import type { XmlNode } from '../node/xml-node.js';
import { DEFAULT_SETTINGS } from '../options/settings.js';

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
