import type { XteNode } from '@virtuoso-builtins/types';
import { NODE_BRAND, XmlNode } from '../tree/dom.js';
import { lineOf } from '../tree/lines.js';
import { ownCopy } from '../tree/own-copy.js';
import {
  ATTRIBUTE,
  COMMENT,
  DECLARATION,
  DOCUMENT,
  ELEMENT,
  INSTRUCTION,
  leafValue,
  TEXT,
  type Tree,
} from '../tree/tree.js';
import { attributeNamed, attributeNamedIn } from './attributes.js';
import { baseUriOf } from './base-uri.js';
import { derivedFrom } from './derived.js';
import { markup } from './markup.js';
import {
  contentStart,
  firstChild,
  isAttached,
  isContainer,
  lastChild,
  NONE,
  nameOf,
  nextSibling,
  previousSibling,
  stringValue,
} from './navigate.js';
import { preview } from './preview.js';
import { homeOf, type SideTree } from './side-tree.js';
import { toXte } from './to-xte.js';

export { XmlNode };

// Node objects are kept in pages, so that touching a few nodes of a large document costs little.
const PAGE_BITS = 7;
const PAGE_SIZE = 128;

type Page = (TreeNode | undefined)[];

/** The one object that stands for a node. */
export function nodeAt(tree: Tree, index: number): TreeNode {
  const derived = derivedFrom(tree);
  // Often it is the only one, as with a streamed record, and then no page is needed.
  derived.firstNode ??= new TreeNode(tree, index);
  if ((derived.firstNode as TreeNode).index === index) return derived.firstNode as TreeNode;
  derived.nodes ??= new Array((tree.size >> PAGE_BITS) + 1);
  const pages = derived.nodes as Page[];
  pages[index >> PAGE_BITS] ??= new Array(Math.min(PAGE_SIZE, tree.size));
  const page = pages[index >> PAGE_BITS];
  page[index % PAGE_SIZE] ??= new TreeNode(tree, index);
  return page[index % PAGE_SIZE] as TreeNode;
}

export function isXmlNode(value: unknown): value is TreeNode {
  return value instanceof XmlNode;
}

/** The members named by symbols. They are made in a function, as bundlers keep an unused class with computed keys. */
function symbolMembers(): new () => object {
  return class {
    get [NODE_BRAND](): true {
      return true;
    }

    [Symbol.for('nodejs.util.inspect.custom')](this: TreeNode): string {
      return `XmlNode ${preview(this.tree, this.index)}`;
    }
  };
}

const SymbolMembers = /* @__PURE__ */ symbolMembers();

/** An `XmlNode` as this package sees it: a place in a tree. */
export class TreeNode extends SymbolMembers implements XmlNode {
  declare readonly tree: SideTree;
  declare readonly index: number;
  /** Made on first use and kept, so that indexing one in a loop stays linear. */
  declare private lists: Partial<Record<'childNodes' | 'children' | 'attributes', readonly TreeNode[]>> | undefined;

  constructor(tree: Tree, index: number) {
    super();
    this.tree = tree;
    this.index = index;
    this.lists = undefined;
  }

  get nodeType(): number {
    return this.kind === DECLARATION ? ATTRIBUTE : this.kind;
  }

  get nodeName(): string {
    if (this.kind === TEXT) return '#text';
    if (this.kind === COMMENT) return '#comment';
    return this.kind === DOCUMENT ? '#document' : ownCopy(nameOf(this.tree, this.index).qname);
  }

  get localName(): string | null {
    return this.namePart('local');
  }

  get prefix(): string | null {
    return this.namePart('prefix');
  }

  get namespaceURI(): string | null {
    return this.namePart('uri');
  }

  get nodeValue(): string | null {
    return isContainer(this.kind) ? null : this.valueAt(this.index);
  }

  get textContent(): string {
    return ownCopy(stringValue(this.tree, this.index));
  }

  get baseURI(): string | null {
    const { tree, index } = this.tree.owner ?? this;
    return baseUriOf(tree, index);
  }

  get line(): number | null {
    const { tree, index } = this.tree.owner ?? this;
    return lineOf(tree, index);
  }

  get tagName(): string | undefined {
    return this.kind === ELEMENT ? this.nodeName : undefined;
  }

  get name(): string | undefined {
    return isAttached(this.kind) ? this.nodeName : undefined;
  }

  get value(): string | undefined {
    return isAttached(this.kind) ? this.textContent : undefined;
  }

  get data(): string | undefined {
    return isAttached(this.kind) || isContainer(this.kind) ? undefined : this.textContent;
  }

  get target(): string | undefined {
    return this.kind === INSTRUCTION ? this.nodeName : undefined;
  }

  get ownerDocument(): TreeNode | null {
    const tree = homeOf(this.tree);
    return tree.kind[0] === DOCUMENT && this.kind !== DOCUMENT ? nodeAt(tree, 0) : null;
  }

  get documentElement(): TreeNode | null {
    return this.kind === DOCUMENT ? this.firstElementChild : null;
  }

  get parentNode(): TreeNode | null {
    return isAttached(this.kind) ? null : this.at(this.tree.parent[this.index]);
  }

  get parentElement(): TreeNode | null {
    const parent = this.parentNode;
    return parent?.nodeType === ELEMENT ? parent : null;
  }

  get ownerElement(): TreeNode | null {
    const { owner, parent } = this.tree;
    if (owner) return nodeAt(owner.tree, owner.index);
    return isAttached(this.kind) ? this.at(parent[this.index]) : null;
  }

  get childNodes(): readonly TreeNode[] {
    this.lists ??= {};
    this.lists.childNodes ??= this.siblings(contentStart(this.tree, this.index), this.tree.end[this.index]);
    return this.lists.childNodes;
  }

  get children(): readonly TreeNode[] {
    this.lists ??= {};
    this.lists.children ??= Object.freeze(this.childNodes.filter((child) => child.nodeType === ELEMENT));
    return this.lists.children;
  }

  get attributes(): readonly TreeNode[] {
    this.lists ??= {};
    this.lists.attributes ??= this.siblings(this.index + 1, contentStart(this.tree, this.index));
    return this.lists.attributes;
  }

  get firstChild(): TreeNode | null {
    return this.at(firstChild(this.tree, this.index));
  }

  get lastChild(): TreeNode | null {
    return this.at(lastChild(this.tree, this.index));
  }

  get previousSibling(): TreeNode | null {
    return this.at(previousSibling(this.tree, this.index));
  }

  get nextSibling(): TreeNode | null {
    return this.at(nextSibling(this.tree, this.index));
  }

  get firstElementChild(): TreeNode | null {
    return this.nearestElement(firstChild, nextSibling);
  }

  get lastElementChild(): TreeNode | null {
    return this.nearestElement(lastChild, previousSibling);
  }

  get previousElementSibling(): TreeNode | null {
    return this.nearestElement(previousSibling, previousSibling);
  }

  get nextElementSibling(): TreeNode | null {
    return this.nearestElement(nextSibling, nextSibling);
  }

  hasChildNodes(): boolean {
    return firstChild(this.tree, this.index) !== NONE;
  }

  hasAttribute(name: string): boolean {
    return attributeNamed(this.tree, this.index, name) !== NONE;
  }

  getAttribute(name: string): string | null {
    return this.valueAt(attributeNamed(this.tree, this.index, name));
  }

  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    return this.valueAt(attributeNamedIn(this.tree, this.index, namespaceURI || '', localName));
  }

  toXte(): XteNode | string {
    return toXte(this.tree, this.index, undefined, ownCopy);
  }

  override toString(): string {
    return ownCopy(markup(this.tree, this.index));
  }

  toJSON(): string {
    return this.toString();
  }

  private get kind(): number {
    return this.tree.kind[this.index];
  }

  private namePart(part: 'local' | 'prefix' | 'uri'): string | null {
    if (this.kind !== ELEMENT && !isAttached(this.kind)) return null;
    const text = ownCopy(nameOf(this.tree, this.index)[part]);
    return part === 'local' ? text : text || null;
  }

  private valueAt(leaf: number): string | null {
    return leaf === NONE ? null : ownCopy(leafValue(this.tree, leaf));
  }

  private at(index: number): TreeNode | null {
    return index === NONE ? null : nodeAt(this.tree, index);
  }

  private siblings(first: number, end: number): readonly TreeNode[] {
    const nodes: TreeNode[] = [];
    for (let node = first; node < end; node = this.tree.end[node]) nodes.push(nodeAt(this.tree, node));
    return Object.freeze(nodes);
  }

  private nearestElement(start: typeof firstChild, advance: typeof nextSibling): TreeNode | null {
    let node = start(this.tree, this.index);
    while (node !== NONE && this.tree.kind[node] !== ELEMENT) node = advance(this.tree, node);
    return this.at(node);
  }
}
