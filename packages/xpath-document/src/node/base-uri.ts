import { withoutCredentials } from '../errors/loading.js';
import { resolveUri } from '../location/uri.js';
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { ELEMENT, leafValue, type Tree } from '../tree/tree.js';
import { derivedFrom } from './derived.js';
import { findAttribute, NONE, nameOf } from './navigate.js';

/** Nested relative values add up, and their bases together would grow with the square of the depth. */
const MAX_LENGTH = 8192;

/** A node's base by XML Base, or by HTML's `base` element. Loading goes by `tree.uri` and `tree.scopes` alone. */
export function baseUriOf(tree: Tree, node: number): string | null {
  const derived = derivedFrom(tree);
  derived.bases ??= new Map([[NONE, documentBase(tree)]]);
  const bases = derived.bases as Map<number, string | null>;
  const unknown: number[] = [];
  let known = tree.html ? NONE : node;
  for (; !bases.has(known); known = tree.parent[known]) if (tree.kind[known] === ELEMENT) unknown.push(known);
  let base = bases.get(known) ?? null;
  for (const element of unknown.reverse()) {
    base = rebased(tree, element, 'xml:base', base);
    bases.set(element, base);
  }
  return base && withoutCredentials(base);
}

function documentBase(tree: Tree): string | null {
  for (let node = 1; node < tree.size; node++) {
    if (tree.kind[node] !== ELEMENT) continue;
    const { local, uri } = nameOf(tree, node);
    if (uri !== HTML_NAMESPACE && !(tree.html && uri === '')) continue;
    if (local === 'template') node = tree.end[node] - 1;
    else if (local === 'base' && attributeOf(tree, node, 'href') !== NONE) return rebased(tree, node, 'href', tree.uri);
  }
  return tree.uri;
}

/** A value that does not resolve changes nothing, and nor does one that browsers refuse as a base. */
function rebased(tree: Tree, element: number, name: string, base: string | null): string | null {
  const attribute = attributeOf(tree, element, name);
  const url = attribute === NONE ? null : resolveUri(leafValue(tree, attribute), base);
  if (url === null || url.protocol === 'data:' || url.protocol === 'javascript:') return base;
  return url.href.length > MAX_LENGTH ? null : url.href;
}

function attributeOf(tree: Tree, element: number, name: string): number {
  return findAttribute(tree, element, ({ qname }) => qname === name);
}
