import { asciiLowerCase, type Name, type Tree } from '../tree/tree.js';
import { derivedFrom } from './derived.js';
import { contentStart, findAttribute, isAttached, NONE, nameOf } from './navigate.js';

/** An element with more attributes gets a table, so that asking for each of them stays linear. */
const MAX_SEARCHED = 32;

/** The attribute with a name as written, or as HTML would have lower-cased it. */
export function attributeNamed(tree: Tree, element: number, name: string): number {
  const exact = find(tree, element, name, writtenKey);
  if (exact !== NONE || nameOf(tree, element).loose !== 'anyCase') return exact;
  return find(tree, element, asciiLowerCase(String(name)), writtenKey);
}

export function attributeNamedIn(tree: Tree, element: number, uri: string, local: string): number {
  return find(tree, element, `${local} ${uri}`, expandedKey);
}

function writtenKey({ qname }: Name): string {
  return qname;
}

function expandedKey({ local, uri }: Name): string {
  return `${local} ${uri}`;
}

function find(tree: Tree, element: number, key: string, keyOf: (name: Name) => string): number {
  const probe = element + MAX_SEARCHED;
  const hasMany = probe < tree.end[element] && tree.parent[probe] === element && isAttached(tree.kind[probe]);
  if (!hasMany) return findAttribute(tree, element, (name) => keyOf(name) === key);
  const found = tableOf(tree, element).get(key);
  return found !== undefined && keyOf(nameOf(tree, found)) === key ? found : NONE;
}

/** By both kinds of key, which cannot clash, as no name holds a space. */
function tableOf(tree: Tree, element: number): Map<string, number> {
  const derived = derivedFrom(tree);
  derived.attributes ??= new Map();
  const tables = derived.attributes as Map<number, Map<string, number>>;
  let table = tables.get(element);
  if (table === undefined) {
    table = new Map();
    for (let node = contentStart(tree, element) - 1; node > element; node--) {
      table.set(writtenKey(nameOf(tree, node)), node).set(expandedKey(nameOf(tree, node)), node);
    }
    tables.set(element, table);
  }
  return table;
}
