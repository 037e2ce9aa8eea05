import { derivedFrom } from '../../node/derived.js';
import { contentStart, NAMESPACE, nameOf } from '../../node/navigate.js';
import { plainName, sideTree } from '../../node/side-tree.js';
import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import { declaredPrefix, XML_NAMESPACE } from '../../tree/namespaces.js';
import { ELEMENT, leafValue, type Tree } from '../../tree/tree.js';

type Bindings = ReadonlyMap<string, string>;

/** Both by element. */
interface Cache {
  readonly bindings: Map<number, Bindings>;
  readonly nodes: Map<number, TreeNode[]>;
}

function cacheOf(tree: Tree): Cache {
  const derived = derivedFrom(tree);
  derived.namespaces ??= { bindings: new Map([[0, new Map([['xml', XML_NAMESPACE]])]]), nodes: new Map() };
  return derived.namespaces as Cache;
}

/** XPath 1.0 section 5.4: one node for each prefix in scope. Few expressions ask, so trees do not hold them. */
export function namespaceNodes(tree: Tree, element: number): readonly TreeNode[] {
  if (tree.kind[element] !== ELEMENT) return [];
  const cache = cacheOf(tree).nodes;
  let nodes = cache.get(element);
  if (nodes === undefined) {
    const bound = [...bindingsAt(tree, element)].filter(([, uri]) => uri !== '');
    const side = sideTree(
      NAMESPACE,
      bound.map(([prefix, uri]) => [plainName(prefix), uri]),
      { tree, index: element },
    );
    nodes = bound.map((_, index) => nodeAt(side, index));
    cache.set(element, nodes);
  }
  return nodes;
}

/** Only the element's own are kept: keeping those of all its ancestors could take the square of the document's size. */
function bindingsAt(tree: Tree, element: number): Bindings {
  const known = cacheOf(tree).bindings;
  const unknown: number[] = [];
  let ancestor = element;
  for (; !known.has(ancestor); ancestor = tree.parent[ancestor]) unknown.push(ancestor);
  const inherited = known.get(ancestor) as Bindings;
  const declared = unknown.reverse().flatMap((node) => declarationsOf(tree, node));
  const bindings = declared.length === 0 ? inherited : new Map([...inherited, ...declared]);
  known.set(element, bindings);
  return bindings;
}

function declarationsOf(tree: Tree, element: number): [string, string][] {
  const declared: [string, string][] = [];
  for (let node = element + 1, end = contentStart(tree, element); node < end; node++) {
    const prefix = declaredPrefix(nameOf(tree, node).qname);
    if (prefix !== null) declared.push([prefix, leafValue(tree, node)]);
  }
  return declared;
}
