import { notCuttable } from '../errors/xpath.js';
import { copyNodes, ownName } from '../node/copy.js';
import { isAttached, nameOf } from '../node/navigate.js';
import { sideTree } from '../node/side-tree.js';
import { isXmlNode, nodeAt, type XmlNode } from '../node/xml-node.js';
import type { XPathItem } from '../options/xpath-options.js';
import { DOCUMENT } from '../tree/tree.js';
import { inheritPrefixes } from '../xpath/steps/prefixes.js';

/**
 * Copies a node and all that it holds into a document of its own. From the copy, `/` and `//` reach nothing else, and
 * it does not keep the rest of the original in memory.
 *
 * @param node - The type lets any result of `xpath_eval` through.
 * @returns The copy of `node`, not the new document. An attribute's copy belongs to no element.
 * @throws {@link SqlError} `SR003` if `node` is not a node.
 *
 * @example
 * ```ts
 * import { xml_cut, xpath_nodes, xpath_strings, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const feed = xtree_doc('<feed><item><title>Tides</title></item><item><title>Ferns</title></item></feed>');
 * const [, second] = xpath_nodes('//item', feed);
 * xpath_strings('//title', second); // => ['Tides', 'Ferns']
 * xpath_strings('//title', xml_cut(second)); // => ['Ferns']
 * ```
 */
export function xml_cut(node: XPathItem | readonly unknown[] | null): XmlNode {
  if (!isXmlNode(node)) throw notCuttable(node);
  const { tree, index } = node;
  const kind = tree.kind[index];
  if (isAttached(kind)) return nodeAt(sideTree(kind, [[ownName(nameOf(tree, index)), node.textContent]]), 0);
  const copy = copyNodes(tree, range(index, tree.end[index]));
  inheritPrefixes(copy, tree);
  return nodeAt(copy, kind === DOCUMENT ? 0 : 1);
}

function* range(from: number, to: number): Generator<number> {
  for (let index = from; index < to; index++) yield index;
}
