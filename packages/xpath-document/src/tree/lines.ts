import { ELEMENT, type Tree } from './tree.js';

const lineBreaks = /* @__PURE__ */ new WeakMap<Tree, readonly number[]>();

/** The line on which a node starts, or `null` if it stood in no text. What an entity adds lies where it is used. */
export function lineOf(tree: Tree, node: number): number | null {
  const { lines, kind, valueStart, valueEnd } = tree;
  if (lines === undefined) return null;
  if (node < lines.outer.length) return lines.outer[node];
  const offset = kind[node] === ELEMENT || valueStart[node] < 0 ? valueEnd[node] : valueStart[node];
  if (offset < 0) return null;
  const breaks = breaksOf(tree);
  let low = 0;
  for (let high = breaks.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (breaks[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return lines.first + low;
}

function breaksOf(tree: Tree): readonly number[] {
  const known = lineBreaks.get(tree);
  if (known !== undefined) return known;
  const { source } = tree;
  const breaks: number[] = [];
  for (let index = source.indexOf('\n'); index >= 0; index = source.indexOf('\n', index + 1)) breaks.push(index);
  lineBreaks.set(tree, breaks);
  return breaks;
}
