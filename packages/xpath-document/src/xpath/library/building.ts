import type { XteHead, XteNode } from '@virtuoso-builtins/types';
import { unpairedHead } from '../../errors/xpath.js';
import { parseBuiltTree } from '../../load/parse-text.js';
import { copyNodes } from '../../node/copy.js';
import { mend } from '../../node/mend.js';
import { isAttached, NAMESPACE, nameOf } from '../../node/navigate.js';
import { plainName, sideTree } from '../../node/side-tree.js';
import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import { ATTRIBUTE } from '../../tree/tree.js';
import type { Focus } from '../runtime/run.js';
import { type Definition, type Library, VOLATILE } from '../syntax/expr.js';
import type { NodeSet } from '../values/node-set.js';
import { splitByTree } from '../values/order.js';
import { isAtom, singleton, toAtoms, toItems, toNodes, toText, type Value } from '../values/value.js';
import { MANY, ofValues } from './define.js';

/** Virtuoso's functions that make new nodes. */
export function buildingFunctions(): Library {
  return {
    'create-element': building(1, MANY, createElement),
    'create-attribute': building(2, 2, ([name, value]) =>
      singleton(sideTree(ATTRIBUTE, [[plainName(toText(name)), toText(value)]]), 0),
    ),
    'create-comment': building(1, 1, ([text], focus) => build(focus, [[' comment'], toText(text)])),
    'create-pi': building(1, 2, ([target, text = ''], focus) =>
      build(focus, [[' pi', ' !name', toText(target)], toText(text)]),
    ),
    shallow: building(1, 1, ([nodes]) =>
      toNodes(nodes, 'shallow()').flatMap(({ tree, index }) => copyNested(singleton(tree, index))),
    ),
    filter: building(1, 1, ([nodes]) => splitByTree(toNodes(nodes, 'filter()')).flatMap(copyNested)),
  };
}

function building(min: number, max: number, apply: (values: Value[], focus: Focus) => Value): Definition {
  return { min, max, returns: 'nodes', uses: VOLATILE, compile: ofValues(apply) };
}

function build({ run }: Focus, node: XteNode): Value {
  return singleton((parseBuiltTree(run.settings, node) as TreeNode).tree, 1);
}

function createElement([head, ...contents]: Value[], focus: Focus): Value {
  const [name, ...pairs] = toAtoms(head).map(toText);
  if (name === undefined || pairs.length % 2 !== 0) throw unpairedHead();
  const attributes = new Map<string, string>();
  for (let index = 0; index < pairs.length; index += 2) attributes.set(pairs[index], pairs[index + 1]);
  const children: (XteNode | string)[] = [];
  for (const content of contents) {
    toItems(content).forEach((item, index, items) => {
      // Neighbouring strings and numbers of one argument are kept apart by a space.
      if (isAtom(item)) children.push(index > 0 && isAtom(items[index - 1]) ? ` ${toText(item)}` : toText(item));
      else if (isAttached(item.tree.kind[item.index])) addAttribute(attributes, item);
      else children.push(copyOf(item));
    });
  }
  return build(focus, [[name, ...[...attributes].flat()] as XteHead, ...children]);
}

function copyOf(node: TreeNode): XteNode | string {
  const copy = node.toXte();
  return node.tree.html && typeof copy !== 'string' ? mend(copy) : copy;
}

function addAttribute(attributes: Map<string, string>, { tree, index, textContent }: TreeNode): void {
  const { qname, prefix, uri } = nameOf(tree, index);
  if (tree.kind[index] === NAMESPACE) attributes.set(qname === '' ? 'xmlns' : `xmlns:${qname}`, textContent);
  else attributes.set(qname, textContent);
  if (prefix !== '' && prefix !== 'xml' && prefix !== 'xmlns') attributes.set(`xmlns:${prefix}`, uri);
}

/** Copies each node with its attributes, under that of its nearest ancestor in the set, or else as a new document. */
function copyNested({ tree, nodes, from, to }: NodeSet): TreeNode[] {
  const outermost: TreeNode[] = [];
  for (let index = from; index < to; ) {
    const top = nodes[index];
    let next = index + 1;
    while (next < to && nodes[next] < tree.end[top]) next++;
    outermost.push(
      isAttached(tree.kind[top]) ? nodeAt(tree, top) : nodeAt(copyNodes(tree, nodes.slice(index, next)), 0),
    );
    index = next;
  }
  return outermost;
}
