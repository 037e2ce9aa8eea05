import { relativeLink } from '../location/relative-link.js';
import { DIRTY_HTML_MODE } from '../options/parse-options.js';
import { isName, isQualified } from '../source/characters.js';
import type { Place, Reporter } from '../source/reporter.js';
import { TreeBuilder } from '../tree/builder.js';
import { declarationFault, declaredPrefix, type Namespace, Namespaces, XMLNS_NAMESPACE } from '../tree/namespaces.js';
import { ATTRIBUTE, DECLARATION, type Tree } from '../tree/tree.js';
import { VOID } from './elements.js';
import { OpenElements, rulesFor } from './open-elements.js';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

export interface HtmlAttribute {
  readonly name: string;
  /** Where the name stands in the source. */
  readonly at: number;
  value: string;
  /** Where the value stands in the source, or -1 if it had to be put together. */
  start: number;
}

/** Builds a tree from HTML's tags and text. It adds no element that the source does not have. */
export class HtmlBuilder {
  readonly tree: TreeBuilder;
  readonly open: OpenElements;
  /** Where the tag or text at hand starts. */
  position = 0;
  private readonly reporter: Reporter;
  private readonly source: string;
  private readonly namespaces = new Namespaces();
  private readonly ids = new Map<string, number>();
  private readonly linkBase: URL | null;
  /** The last start tag, if its element is void and no end tag has come since. */
  private lastVoid: string | null = null;

  constructor(reporter: Reporter, source: string) {
    const { linkBase } = reporter.job;
    this.reporter = reporter;
    this.source = source;
    this.tree = new TreeBuilder(source);
    this.open = new OpenElements(this.tree, this.namespaces, (problem) => this.fault(problem));
    this.linkBase = linkBase === null ? null : new URL(linkBase);
    // Inline SVG may use it undeclared.
    this.namespaces.declare('xlink', XLINK_NAMESPACE, 0);
  }

  /** Rejects the document, except in the dirty mode, where the caller goes on to recover. */
  fault(problem: string, index = this.position): void {
    if (this.reporter.job.options.mode === DIRTY_HTML_MODE) return;
    throw this.reporter.error(`${problem} (parser_mode 2 would recover)`, this.place(index));
  }

  startTag(name: string, attributes: ReadonlyMap<string, HtmlAttribute>, selfClosing: boolean): void {
    const { tree, open } = this;
    const rules = rulesFor(name);
    open.makeRoomFor(name, rules);
    if (tree.depth >= this.reporter.job.settings.maxDepth) throw this.reporter.tooDeep(this.place(this.position));
    const element = tree.open(0, this.position);
    open.push(name, rules);
    for (const attribute of attributes.values()) this.declare(attribute);
    tree.rename(element, this.nameIndex(name, tree.namespaceOf(this.namespaces.binding(''))));
    for (const attribute of attributes.values()) this.addAttribute(attribute);
    this.lastVoid = rules.traits & VOID ? name : null;
    if (selfClosing || this.lastVoid !== null) open.pop();
  }

  endTag(name: string): void {
    // XHTML may write <img></img>.
    if (name !== this.lastVoid) this.open.end(name);
    this.lastVoid = null;
  }

  text(start: number, end: number): void {
    if (this.open.isInHead && /[^ \t\n\f]/.test(this.source.slice(start, end))) this.open.pop();
    this.tree.textSpan(start, end);
  }

  character(codePoint: number): void {
    if (this.open.isInHead) this.open.pop();
    this.tree.text(String.fromCodePoint(codePoint), this.position);
  }

  finish(): Tree {
    this.position = this.source.length;
    this.open.finish();
    const { uri, scopes, options } = this.reporter.job;
    return this.tree.finish({ ids: this.ids, uri, scopes, language: options.language, html: true });
  }

  private place(index: number): Place {
    return { text: this.source, index, uri: this.reporter.job.location };
  }

  private declare(attribute: HtmlAttribute): void {
    const prefix = prefixDeclaredBy(attribute);
    if (prefix !== null) this.namespaces.declare(prefix, attribute.value, this.tree.depth);
  }

  private addAttribute(attribute: HtmlAttribute): void {
    const { tree, linkBase } = this;
    const { name, value, start, at } = attribute;
    if (declaredPrefix(name) !== null) {
      // One that XML forbids declares nothing, and no attribute can have its name.
      if (prefixDeclaredBy(attribute) !== null)
        tree.leaf(DECLARATION, tree.internName(name, XMLNS_NAMESPACE), value, at);
      return;
    }
    if (name === 'id' && value !== '' && !this.ids.has(value)) this.ids.set(value, tree.current);
    const index = this.nameIndex(name, tree.namespace(''));
    const isLink = linkBase !== null && (name === 'href' || name === 'src');
    if (isLink || start < 0) tree.leaf(ATTRIBUTE, index, isLink ? relativeLink(value, linkBase) : value, at);
    else tree.span(ATTRIBUTE, index, start, start + value.length);
  }

  private nameIndex(name: string, unprefixed: Namespace): number {
    const colon = name.indexOf(':');
    if (colon < 0) return this.tree.internIn(unprefixed, name);
    if (!isName(name) || !isQualified(name)) return this.tree.internName(name, '');
    const prefix = name.slice(0, colon);
    const namespace = this.tree.namespaceOf(this.namespaces.binding(prefix));
    if (namespace.uri !== '') return this.tree.internIn(namespace, name);
    this.fault(`the prefix of "${name}" is not declared by an xmlns:${prefix} attribute`);
    return this.tree.internName(name, prefix);
  }
}

function prefixDeclaredBy({ name, value }: HtmlAttribute): string | null {
  const prefix = declaredPrefix(name);
  return prefix !== null && isName(name) && isQualified(name) && !declarationFault(prefix, value) ? prefix : null;
}
