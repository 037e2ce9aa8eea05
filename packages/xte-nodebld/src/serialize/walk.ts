import { cyclicTree, notATree, SERIALIZER } from '../errors.js';
import { isNode, type LooseNode } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import { IN_TEXT } from './characters.js';
import { Namespaces } from './namespaces.js';
import { Output } from './output.js';
import { writePseudoElement } from './pseudo-elements.js';
import { StartTags } from './start-tag.js';

const SPACE = 0x20;

// One walk is always made ahead. When the last object of a class is collected, V8 drops the code compiled for it.
let nextWalk: Walk | undefined;

export function writeTree(tree: unknown): string {
  const walk = nextWalk ?? new Walk();
  nextWalk = new Walk();
  return walk.write(tree);
}

/** Writes one tree depth first. The open nodes are kept in arrays, so that depth costs no call stack. */
class Walk {
  private readonly output = new Output();
  private readonly namespaces = new Namespaces();
  private readonly startTags = new StartTags(this.output, this.namespaces);
  private readonly open: LooseNode[] = [];
  /** For each open node, the index of the child to write next. */
  private readonly nextChild: number[] = [];
  private readonly endTags: string[] = [];

  write(tree: unknown): string {
    const { open, nextChild } = this;
    this.enter(tree);
    while (open.length > 0) {
      const top = open.length - 1;
      const index = nextChild[top]++;
      if (index < open[top].length) {
        this.enter(open[top][index]);
      } else {
        open.pop();
        nextChild.pop();
        this.close(this.endTags.pop() as string);
      }
      this.output.compact();
    }
    return this.output.toString();
  }

  private enter(item: unknown): void {
    const child = toChild(SERIALIZER, item);
    if (typeof child === 'string') this.output.write(child, IN_TEXT);
    else if (!isNode(child)) throw notATree(child);
    else if (child[0][0].charCodeAt(0) !== SPACE) this.enterElement(child);
    else if (child[0][0] === ' root') this.descend(child, '');
    else writePseudoElement(this.output, this.namespaces, this.open.length, child);
  }

  private enterElement(node: LooseNode): void {
    const empty = node.length === 1;
    const endTag = this.startTags.write(node[0], this.open.length, empty);
    if (empty) {
      this.close('');
    } else if (node.length === 2 && typeof node[1] === 'string') {
      // Most elements hold one text, and need no place on the stacks.
      this.output.write(node[1], IN_TEXT);
      this.close(endTag);
    } else {
      this.descend(node, endTag);
    }
  }

  private descend(node: LooseNode, endTag: string): void {
    const { open } = this;
    // Floyd's test: the path down a cyclic tree repeats, so it soon meets the node at half its depth.
    if (open.length > 0 && open[open.length >> 1] === node) throw cyclicTree(node[0][0]);
    open.push(node);
    this.nextChild.push(1);
    this.endTags.push(endTag);
  }

  private close(endTag: string): void {
    this.output.add(endTag);
    this.namespaces.leave(this.open.length);
  }
}
