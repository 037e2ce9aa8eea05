import { allocate, type Columns } from './columns.js';
import type { Binding, Namespace } from './namespaces.js';
import { Pieces } from './pieces.js';
import { DOCUMENT, ELEMENT, type Lines, type Name, TEXT, type Tree } from './tree.js';

/** What a tree knows besides its nodes. */
export type TreeFacts = Pick<Tree, 'ids' | 'unparsedEntities' | 'uri' | 'scopes' | 'language' | 'html' | 'dialect'>;

/** A tree's nodes without their values. */
export type Shape = Pick<Tree, 'size' | 'kind' | 'name' | 'parent' | 'end' | 'names'>;

const MIN_CAPACITY = 16;
/** A first guess, on the dense side, as memory that is never written costs nothing. */
const CHARACTERS_PER_NODE = 10;
const WHOLE_FILE: Lines = { first: 1, outer: [1] };

/** Appends nodes to a tree in document order. An `at` says where in the source a node stood, for its line. */
export class TreeBuilder {
  /** The number of nodes so far, and so the index of the next. */
  size = 1;
  /** The innermost open element, or 0. */
  current = 0;
  /** The number of open elements. */
  depth = 0;
  columns: Columns;
  readonly strings: string[] = [];
  names: Name[] = [{ qname: '', prefix: '', local: '', uri: '' }];
  /** The text that new spans point into. */
  source: string;
  private readonly namespaces = new Map<string, Namespace>();
  /** The latest text node that came in several pieces, or 0, and those pieces. */
  private piecedNode = 0;
  private readonly pieces = new Pieces();

  /** @param source - The text that spans point into. */
  constructor(source = '') {
    this.source = source;
    this.columns = allocate(MIN_CAPACITY + Math.floor(source.length / CHARACTERS_PER_NODE));
    this.columns.kind[0] = DOCUMENT;
    this.columns.parent[0] = -1;
  }

  /** The one record of a namespace, or with `''` of none. */
  namespace(uri: string): Namespace {
    let namespace = this.namespaces.get(uri);
    if (namespace === undefined) {
      namespace = { uri, id: this.namespaces.size, names: new Map() };
      this.namespaces.set(uri, namespace);
    }
    return namespace;
  }

  namespaceOf(binding: Binding): Namespace {
    binding.namespace ??= this.namespace(binding.uri);
    return binding.namespace;
  }

  internName(qname: string, uri: string): number {
    return this.internIn(this.namespace(uri), qname);
  }

  /** The index of a name. Without a namespace it has no prefix either, whatever colons it holds. */
  internIn({ uri, names }: Namespace, qname: string): number {
    let index = names.get(qname);
    if (index === undefined) {
      const colon = uri === '' ? -1 : qname.indexOf(':');
      const prefix = colon < 0 ? '' : qname.slice(0, colon);
      index = this.names.push({ qname, prefix, local: qname.slice(colon + 1), uri }) - 1;
      names.set(qname, index);
    }
    return index;
  }

  /** Starts an element. Its attributes must come before its children. */
  open(name: number, at = -1): number {
    this.current = this.span(ELEMENT, name, 0, at);
    this.depth++;
    return this.current;
  }

  /** Ends the innermost open element. */
  close(): void {
    const { end, parent } = this.columns;
    end[this.current] = this.size;
    this.current = parent[this.current];
    this.depth--;
  }

  /** Adds an attribute, declaration, comment or instruction. */
  leaf(kind: number, name: number, value: string, at = -1): number {
    return this.span(kind, name, ~(this.strings.push(value) - 1), at);
  }

  /** Adds a leaf whose value stands in the source. */
  span(kind: number, name: number, start: number, end: number): number {
    if (this.size === this.columns.kind.length) this.resize(this.size * 2);
    const { columns } = this;
    const node = this.size++;
    columns.kind[node] = kind;
    columns.name[node] = name;
    columns.parent[node] = this.current;
    columns.end[node] = node + 1;
    columns.valueStart[node] = start;
    columns.valueEnd[node] = end;
    return node;
  }

  /** Changes the name of a node, for a start tag whose later attributes declare its prefix. */
  rename(node: number, name: number): void {
    this.columns.name[node] = name;
  }

  /** Adds text, joining it to any text just before. */
  text(value: string, at = -1): void {
    if (value === '') return;
    if (this.followsText()) this.extendText(value);
    else this.leaf(TEXT, 0, value, at);
  }

  /** Adds text that stands in the source. */
  textSpan(start: number, end: number): void {
    if (start === end) return;
    if (this.followsText()) this.extendText(this.source.slice(start, end));
    else this.span(TEXT, 0, start, end);
  }

  /** Ends the open elements and gives the tree. */
  finish(facts: Partial<TreeFacts> = {}): Tree {
    while (this.depth > 0) this.close();
    this.flushText();
    this.columns.end[0] = this.size;
    const { size, source, strings, names } = this;
    if (this.columns.kind.length > MIN_CAPACITY + size * 1.25) this.resize(size);
    const { kind, name, parent, end, valueStart, valueEnd } = this.columns;
    const lines = source === '' ? undefined : WHOLE_FILE;
    return createTree(
      { size, kind, name, parent, end, names },
      { valueStart, valueEnd, source, strings, lines },
      facts,
    );
  }

  /** Completes the value of the latest text node. More text may still join it. */
  flushText(): void {
    if (this.piecedNode === 0) return;
    this.strings[~this.columns.valueStart[this.piecedNode]] = this.pieces.take();
    this.piecedNode = 0;
  }

  /** Makes any text that may yet go on independent of `source`, which is about to change. */
  detachText(): void {
    if (this.followsText()) this.extendText('');
  }

  /** Drops the latest nodes, which must all have ended, and the latest strings. */
  truncate(size: number, stringCount: number): void {
    this.flushText();
    this.size = size;
    while (this.strings.length > stringCount) this.strings.pop();
  }

  /** Drops the names that no node bears, and so changes the indexes of the others. */
  forgetNames(): void {
    const { name } = this.columns;
    const before = this.names;
    this.names = [before[0]];
    this.namespaces.clear();
    for (let node = 1; node < this.size; node++) {
      name[node] = this.internName(before[name[node]].qname, before[name[node]].uri);
    }
  }

  followsText(): boolean {
    const last = this.size - 1;
    return this.columns.kind[last] === TEXT && this.columns.parent[last] === this.current;
  }

  private extendText(value: string): void {
    const last = this.size - 1;
    if (last !== this.piecedNode) {
      this.flushText();
      const { valueStart, valueEnd } = this.columns;
      const start = valueStart[last];
      if (start >= 0) {
        valueStart[last] = ~(this.strings.push(this.source.slice(start, valueEnd[last])) - 1);
        valueEnd[last] = start;
      }
      this.piecedNode = last;
      this.pieces.add(this.strings[~valueStart[last]]);
    }
    this.pieces.add(value);
  }

  private resize(capacity: number): void {
    const columns = allocate(capacity);
    for (const key of Object.keys(columns) as (keyof Columns)[]) {
      columns[key].set(this.columns[key].subarray(0, this.size));
    }
    this.columns = columns;
  }
}

/** Makes a tree of its parts. */
export function createTree(
  { size, kind, name, parent, end, names }: Shape,
  {
    valueStart,
    valueEnd,
    source,
    strings,
    lines,
  }: Pick<Tree, 'valueStart' | 'valueEnd' | 'source' | 'strings' | 'lines'>,
  facts: Partial<TreeFacts>,
): Tree {
  const { ids = new Map(), unparsedEntities = new Map(), uri = null, scopes = [] } = facts;
  const { language = null, html = false, dialect } = facts;
  // biome-ignore format: one literal gives every tree the same shape
  return {
    size, kind, name, parent, end, valueStart, valueEnd, source, strings, names, lines,
    ids, unparsedEntities, uri, scopes, language, html, dialect,
  };
}
