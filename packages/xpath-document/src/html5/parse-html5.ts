import type { DefaultTreeAdapterTypes as Dom, Token } from 'parse5';
import { relativeLink } from '../location/relative-link.js';
import { normalizeLineEnds } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import { TreeBuilder } from '../tree/builder.js';
import { HTML_NAMESPACE, XMLNS_NAMESPACE } from '../tree/namespaces.js';
import { ATTRIBUTE, COMMENT, DECLARATION, type Dialect, type Name, type Tree } from '../tree/tree.js';
import { PageLimits } from './limits.js';
import { parsePage } from './page-parser.js';
import type { Placed } from './page-tokenizer.js';
import { writeHtml } from './write-html.js';

const HTML: Dialect = { write: writeHtml };

/** Gives the tree of a browser with scripting off. HTML moves nodes about as it reads, so parse5 builds them first. */
export function parseHtml5(reporter: Reporter, text: string): Tree {
  const source = normalizeLineEnds(text);
  const limits = new PageLimits(reporter, source);
  const { uri, scopes, options, linkBase } = reporter.job;
  const copier = new Copier(source, limits, linkBase === null ? null : new URL(linkBase));
  copier.copy(parsePage(source, limits));
  return copier.tree.finish({ ids: copier.ids, uri, scopes, language: options.language, html: true, dialect: HTML });
}

/** Copies parse5's nodes into columns. A value that stands unchanged in the source becomes a span of it. */
class Copier {
  readonly tree: TreeBuilder;
  readonly ids = new Map<string, number>();
  private readonly source: string;
  private readonly limits: PageLimits;
  private readonly linkBase: URL | null;
  private readonly elementNames = new Map<string, number>();
  private readonly attributeNames = new Map<string, number>();

  constructor(source: string, limits: PageLimits, linkBase: URL | null) {
    this.tree = new TreeBuilder(source);
    this.source = source;
    this.limits = limits;
    this.linkBase = linkBase;
  }

  copy(document: Dom.Document): void {
    const { tree } = this;
    // `null` stands for the end of an element.
    const pending: (Dom.ChildNode | null)[] = [...document.childNodes].reverse();
    while (pending.length > 0) {
      const node = pending.pop() as Placed<Dom.ChildNode> | null;
      if (node === null) tree.close();
      else if (node.nodeName === '#text') this.addText(node as Placed<Dom.TextNode>);
      else if (node.nodeName === '#comment') tree.leaf(COMMENT, 0, (node as Dom.CommentNode).data, node.at);
      else if (node.nodeName !== '#documentType') {
        this.open(node as Placed<Dom.Element>);
        const { childNodes } = (node as Dom.Template).content ?? node;
        pending.push(null);
        for (let index = childNodes.length - 1; index >= 0; index--) pending.push(childNodes[index]);
      }
    }
  }

  private addText({ value, at }: Placed<Dom.TextNode>): void {
    if (this.standsAt(value, at)) this.tree.textSpan(at, at + value.length);
    else this.tree.text(value, at);
  }

  private open({ tagName, namespaceURI, attrs, at }: Placed<Dom.Element>): void {
    const isHtml = namespaceURI === HTML_NAMESPACE;
    const key = isHtml ? tagName : `${namespaceURI} ${tagName}`;
    const name =
      this.elementNames.get(key) ??
      this.addName(this.elementNames, key, {
        qname: tagName,
        prefix: '',
        local: tagName,
        uri: namespaceURI,
        loose: isHtml ? 'anyCase' : 'exact',
      });
    this.tree.open(name, at);
    this.limits.checkDepth(this.tree.depth, at);
    for (const attribute of attrs) this.addAttribute(attribute as Placed<Token.Attribute>, isHtml);
  }

  private addAttribute(attribute: Placed<Token.Attribute>, isHtml: boolean): void {
    const { tree, linkBase } = this;
    const { name, namespace, at } = attribute;
    const isLink = linkBase !== null && namespace === undefined && (name === 'href' || name === 'src');
    const value = isLink ? relativeLink(attribute.value, linkBase) : attribute.value;
    if (name === 'id' && value !== '' && !this.ids.has(value)) this.ids.set(value, tree.current);
    const kind = namespace === XMLNS_NAMESPACE ? DECLARATION : ATTRIBUTE;
    const start = at + name.length + '="'.length;
    const index = this.attributeName(attribute, isHtml);
    if (this.standsAt(value, start)) tree.span(kind, index, start, start + value.length);
    else tree.leaf(kind, index, value, at);
  }

  /** Only SVG and MathML have attributes with a namespace, and only those of `xlink`, `xml` and `xmlns`. */
  private attributeName({ name, prefix, namespace }: Token.Attribute, isHtml: boolean): number {
    if (namespace !== undefined) return this.tree.internName(prefix ? `${prefix}:${name}` : name, namespace);
    if (!isHtml) return this.tree.internName(name, '');
    return (
      this.attributeNames.get(name) ??
      this.addName(this.attributeNames, name, { qname: name, prefix: '', local: name, uri: '', loose: 'anyCase' })
    );
  }

  private addName(indexes: Map<string, number>, key: string, name: Name): number {
    const index = this.tree.names.push(name) - 1;
    indexes.set(key, index);
    return index;
  }

  private standsAt(value: string, start: number): boolean {
    return value !== '' && this.source.slice(start, start + value.length) === value;
  }
}
