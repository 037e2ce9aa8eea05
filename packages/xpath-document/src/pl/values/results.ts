import { isAttached } from '../../node/navigate.js';
import { plainName, sideTree } from '../../node/side-tree.js';
import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import type { XmlNode } from '../../tree/dom.js';
import { ownCopy } from '../../tree/own-copy.js';
import { TEXT } from '../../tree/tree.js';
import { type Item, isAtom } from '../../xpath/values/value.js';

/** One result of an expression, as PL gets it. */
export type PlItem = XmlNode | string | number | PlItem[];

type Members = readonly (Item | Members)[];

const vectors = /* @__PURE__ */ new WeakMap<TreeNode, Members>();

/** XPath has no value for a vector, so an empty text stands for one until it leaves the expression. */
export function vectorItem(members: Members): TreeNode {
  const item = nodeAt(sideTree(TEXT, [[plainName(''), '']]), 0);
  vectors.set(item, members);
  return item;
}

/** An attribute becomes its value, and a boolean 1 or 0. */
export function toPlItem(result: Item | Members): PlItem {
  if (Array.isArray(result)) return result.map(toPlItem);
  const item = result as Item;
  // Adding 0 turns -0 into 0.
  if (isAtom(item)) return typeof item === 'string' ? ownCopy(item) : Number(item) + 0;
  if (isAttached(item.tree.kind[item.index])) return item.textContent;
  return vectors.get(item)?.map(toPlItem) ?? item;
}
