import { unknownPrefix } from '../../errors/xpath.js';
import { derivedFrom } from '../../node/derived.js';
import { nameOf } from '../../node/navigate.js';
import { homeOf } from '../../node/side-tree.js';
import { ownCopy } from '../../tree/own-copy.js';
import { DECLARATION, leafValue, type Tree } from '../../tree/tree.js';
import type { BorrowedPrefix } from '../syntax/expr.js';

/** The namespaces that each prefix stands for, anywhere in a document. */
type Prefixes = Pick<ReadonlyMap<string, ReadonlySet<string>>, 'get'>;

/** What a prefix that the expression does not declare means in a document, which must give it one meaning. */
export function namespaceIn(tree: Tree, borrowed: BorrowedPrefix): string {
  const uris = prefixesOf(homeOf(tree)).get(borrowed.prefix);
  if (uris?.size !== 1) throw unknownPrefix(borrowed, borrowed.prefix, [...(uris ?? [])]);
  return uris.values().next().value as string;
}

/** Lets expressions on a part of a document use the prefixes of the whole, where the part has none of that name. */
export function inheritPrefixes(part: Tree, whole: Tree): void {
  const [own, inherited] = [prefixesOf(part), prefixesOf(whole)];
  derivedFrom(part).prefixes = { get: (prefix) => own.get(prefix) ?? inherited.get(prefix) } satisfies Prefixes;
}

function prefixesOf(tree: Tree): Prefixes {
  const derived = derivedFrom(tree);
  derived.prefixes ??= collect(tree);
  return derived.prefixes as Prefixes;
}

function collect(tree: Tree): Prefixes {
  const prefixes = new Map<string, Set<string>>();
  const note = (prefix: string, uri: string) => {
    const uris = prefixes.get(prefix) ?? new Set();
    // A part that inherits them must not keep the whole in memory.
    if (!uris.has(uri)) prefixes.set(ownCopy(prefix), uris.add(ownCopy(uri)));
  };
  // Names count too, since HTML and copied nodes have prefixes without declarations.
  for (const { prefix, uri } of tree.names) if (prefix !== '' && prefix !== 'xmlns') note(prefix, uri);
  for (let node = 1; node < tree.size; node++) {
    if (tree.kind[node] !== DECLARATION) continue;
    const { prefix, local } = nameOf(tree, node);
    if (prefix !== '') note(local, leafValue(tree, node));
  }
  return prefixes;
}
