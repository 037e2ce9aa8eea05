import { cyclicTree, notATree, SERIALIZER } from '../errors.js';
import { isNode, type LooseNode } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import { Ascii } from './characters.js';
import type { Output } from './output.js';
import { writePseudoElement } from './pseudo-elements.js';
import { StartTags } from './start-tag.js';

/** Writes a tree depth first. The open nodes are kept in arrays, so that depth costs no call stack. */
export function writeTree(output: Output, tree: unknown): void {
  const startTags = new StartTags(output);
  const { namespaces } = startTags;
  const parents: LooseNode[] = [];
  const resumeAt: number[] = [];
  /** The name for each open node's end tag; empty for a `' root'`. */
  const endTags: string[] = [];
  let node: LooseNode = [[' root'], tree];
  let index = 1;

  for (;;) {
    while (index < node.length) {
      const child = toChild(SERIALIZER, node[index++]);
      if (typeof child === 'string') {
        output.text(child);
        continue;
      }
      if (!isNode(child)) throw notATree(child);
      const head = child[0];
      const depth = parents.length;
      let endTag = '';
      if (head[0].charCodeAt(0) !== Ascii.Space) {
        endTag = startTags.write(head, depth);
        if (child.length === 1) {
          output.markup(' />');
          namespaces.leave(depth);
          continue;
        }
        output.put(Ascii.GreaterThan);
      } else if (head[0] !== ' root') {
        writePseudoElement(output, namespaces, depth, child);
        continue;
      }
      parents.push(node);
      // Floyd's test: the path down a cyclic tree repeats, so it soon meets the node at half its depth.
      if (parents[(depth + 1) >> 1] === child) throw cyclicTree(head[0]);
      resumeAt.push(index);
      endTags.push(endTag);
      node = child;
      index = 1;
    }

    const parent = parents.pop();
    if (parent === undefined) return;
    node = parent;
    index = resumeAt.pop() as number;
    const endTag = endTags.pop();
    if (endTag) writeEndTag(output, endTag);
    namespaces.leave(parents.length);
  }
}

function writeEndTag(output: Output, name: string): void {
  output.put(Ascii.LessThan);
  output.put(Ascii.Slash);
  output.markup(name);
  output.put(Ascii.GreaterThan);
}
