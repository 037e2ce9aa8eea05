import { ELEMENT, leafValue, TEXT, type Tree } from '../tree/tree.js';
import { markup } from './markup.js';
import { contentStart, isAttached, nameOf } from './navigate.js';

const SHOWN_CHARACTERS = 200;

/** One short line for `console.log`, whatever the size of the node. */
export function preview(tree: Tree, node: number): string {
  const kind = tree.kind[node];
  if (kind === TEXT) return `#text ${quoted(leafValue(tree, node))}`;
  if (isAttached(kind)) return `${nameOf(tree, node).qname}=${quoted(leafValue(tree, node))}`;
  // Every node takes at least one character, so the nodes past these would be cut off anyway.
  const end = Math.min(tree.end[node], contentStart(tree, node) + SHOWN_CHARACTERS);
  const text = shorten(markup(tree, node, end), end < tree.end[node]).replace(/\s*\n\s*/g, ' ');
  return kind === ELEMENT || tree.parent[node] >= 0 ? text : `#document ${text}`;
}

function quoted(text: string): string {
  return JSON.stringify(shorten(text, false));
}

function shorten(text: string, partial: boolean): string {
  return partial || text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}
