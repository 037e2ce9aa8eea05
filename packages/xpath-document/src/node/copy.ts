import { TreeBuilder } from '../tree/builder.js';
import { ownCopy } from '../tree/own-copy.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, leafValue, type Name, TEXT, type Tree } from '../tree/tree.js';
import { contentStart, isAttached, nameOf } from './navigate.js';

/**
 * Copies nodes into a new document, each element with its attributes, under the copy of its nearest ancestor.
 *
 * @param nodes - In document order.
 */
export function copyNodes(tree: Tree, nodes: Iterable<number>): Tree {
  const builder = new TreeBuilder();
  const ids = new Map<string, number>();
  const names = new Map([[0, 0]]);
  const nameFor = (node: number) => {
    if (!names.has(tree.name[node])) names.set(tree.name[node], builder.names.push(ownName(nameOf(tree, node))) - 1);
    return names.get(tree.name[node]) as number;
  };
  const copyLeaf = (node: number) => {
    const value = ownCopy(leafValue(tree, node));
    if (tree.kind[node] === ATTRIBUTE && tree.ids.get(value) === tree.parent[node]) ids.set(value, builder.current);
    builder.leaf(tree.kind[node], nameFor(node), value);
  };
  const openEnds: number[] = [];
  for (const node of nodes) {
    for (; openEnds.length > 0 && openEnds[openEnds.length - 1] <= node; openEnds.pop()) builder.close();
    const kind = tree.kind[node];
    if (kind === ELEMENT) {
      builder.open(nameFor(node));
      openEnds.push(tree.end[node]);
      for (let attribute = node + 1, end = contentStart(tree, node); attribute < end; attribute++) copyLeaf(attribute);
    } else if (kind === TEXT) {
      builder.text(ownCopy(leafValue(tree, node)));
    } else if (kind !== DOCUMENT && !isAttached(kind)) {
      copyLeaf(node);
    }
  }
  return builder.finish({ ...tree, ids });
}

export function ownName(name: Name): Name {
  const { qname, prefix, local, uri } = name;
  return { ...name, qname: ownCopy(qname), prefix: ownCopy(prefix), local: ownCopy(local), uri: ownCopy(uri) };
}
