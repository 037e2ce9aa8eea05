import { withoutCredentials } from '../errors/loading.js';
import { resolveUri } from '../location/uri.js';
import { ELEMENT, leafValue, type Tree } from '../tree/tree.js';
import { derivedFrom } from './derived.js';
import { findAttribute, NONE, nameOf } from './navigate.js';

const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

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
    if (uri !== XHTML_NAMESPACE && !(tree.html && uri === '')) continue;
    if (local === 'template') node = tree.end[node] - 1;
    else if (local === 'base' && attributeOf(tree, node, 'href') !== NONE) return rebased(tree, node, 'href', tree.uri);
  }
  return tree.uri;
}

/** A value that does not resolve changes nothing. */
function rebased(tree: Tree, element: number, name: string, base: string | null): string | null {
  const attribute = attributeOf(tree, element, name);
  return attribute === NONE ? base : (resolveUri(leafValue(tree, attribute), base)?.href ?? base);
}

function attributeOf(tree: Tree, element: number, name: string): number {
  return findAttribute(tree, element, ({ qname }) => qname === name);
}
