import { SERIALIZER } from '../errors.js';
import { isEntity } from '../tree/entity.js';
import { indexOfAttribute, isNode, type LooseHead, type LooseNode } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import type { Style } from './style.js';

const ELEMENT_NODE = 1;

/** The inside of an open element, or the top of the document. */
interface Level {
  /** The newline and spaces before each child, or `''` where nothing may be added, here or further in. */
  line: string;
  readonly cdata: boolean;
  hasChild: boolean;
  readonly outer: Level | null;
}

/** What the options add to the markup, at the place that a walk has reached. */
export class Layout {
  private level: Level;
  private readonly textAtTop: boolean;

  constructor(
    private readonly style: Style,
    tree: unknown,
  ) {
    this.level = { line: style.indent && '\n', cdata: false, hasChild: false, outer: null };
    this.textAtTop = style.indent !== '' && isNode(tree) && tree[0][0] === ' root' && holdsText(tree);
  }

  get inCdata(): boolean {
    return this.level.cdata;
  }

  takesCdata(head: LooseHead): boolean {
    return this.style.cdata.size > 0 && this.style.cdata.has(head[0]);
  }

  /** The head to write: a top element also declares the option's namespaces. */
  declaring(head: LooseHead): LooseHead {
    if (this.level.outer !== null) return head;
    const lacking = this.style.declarations.filter(([name]) => indexOfAttribute(head, name) === -1);
    return [head[0], ...lacking.flat(), ...head.slice(1)];
  }

  /** The white space before the next child that is not text. */
  margin(): string {
    const { level } = this;
    const unbroken = level.outer === null && (!level.hasChild || this.textAtTop);
    level.hasChild = true;
    return unbroken ? '' : level.line;
  }

  enter(element: LooseNode): void {
    const outer = this.level;
    const indents = outer.line !== '' && !preservesSpace(element[0]) && !holdsText(element);
    const line = indents ? outer.line + this.style.indent : '';
    this.level = { line, cdata: this.takesCdata(element[0]), hasChild: false, outer };
  }

  /** Returns the white space before the end tag. */
  leave(): string {
    const { line, hasChild, outer } = this.level;
    this.level = outer as Level;
    return hasChild && line !== '' ? this.level.line : '';
  }

  stopIndenting(): void {
    this.level.line = '';
  }
}

/** Whether a node has text, a reference or unescaped markup among its children, or among those of its fragments. */
export function holdsText(node: LooseNode): boolean {
  const found = textOrFragments(node, undefined);
  if (typeof found !== 'object') return found === true;
  // A set can grow while it is walked, and takes each fragment once, cyclic or not.
  for (const fragment of found) if (textOrFragments(fragment, found) === true) return true;
  return false;
}

/** `true` for text among the children themselves, and otherwise the fragments among them, added to those `known`. */
function textOrFragments(parent: LooseNode, known: Set<LooseNode> | undefined): true | Set<LooseNode> | undefined {
  let fragments = known;
  for (let index = 1; index < parent.length; index++) {
    const item = parent[index];
    if (!Array.isArray(item) && isEntity(item) && item.nodeType === ELEMENT_NODE) continue;
    const child = toChild(SERIALIZER, item);
    if (!isNode(child)) {
      if (child.length > 0) return true;
    } else if (child[0][0] === ' root') fragments = (fragments ?? new Set()).add(child);
    else if (child[0][0] === ' ref' || child[0][0] === ' disable-output-escaping') return true;
  }
  return fragments;
}

function preservesSpace(head: LooseHead): boolean {
  for (let index = 1; index < head.length; index += 2) {
    const name = head[index];
    if (name === 'xml:space' || name === 'http://www.w3.org/XML/1998/namespace:space') {
      return toChild(SERIALIZER, head[index + 1]) === 'preserve';
    }
  }
  return false;
}
