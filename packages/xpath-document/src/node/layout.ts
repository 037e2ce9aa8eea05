import type { XteNode } from '@virtuoso-builtins/types';

/**
 * Drops, in place, the line breaks and margins between elements, so that a tree can be indented afresh. An element
 * with any other text stays as it is, with all that is in it, and so does one with `xml:space="preserve"`.
 */
export function dropLayout(root: XteNode): void {
  const pending = [root];
  for (const node of pending) {
    const [head, ...children] = node;
    const nodes = children.filter((child): child is XteNode => typeof child !== 'string');
    const isPreserved = head.some(
      (name, index) => index % 2 === 1 && name === 'xml:space' && head[index + 1] === 'preserve',
    );
    const holdsText = children.some((child) => typeof child === 'string' && !/^[ \t]*\n[ \t\n]*$/.test(child));
    if (isPreserved || holdsText || nodes.length === 0) continue;
    node.length = 1;
    for (const child of nodes) {
      node.push(child);
      pending.push(child);
    }
  }
}
