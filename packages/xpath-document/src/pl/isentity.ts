import { isXmlNode } from '../node/xml-node.js';

/**
 * Tells whether a value is a node of a document. A tree of arrays is not, and nor is the string that `xpath_eval`
 * gives for an attribute.
 *
 * @example
 * ```ts
 * import { isentity, xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document/pl';
 *
 * const order = xtree_doc('<order id="7"/>');
 * isentity(xpath_eval('/order', order)); // => 1
 * isentity(xpath_eval('/order/@id', order)); // => 0
 * ```
 */
export function isentity(value: unknown): 0 | 1 {
  return isXmlNode(value) ? 1 : 0;
}
