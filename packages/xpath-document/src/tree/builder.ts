import type { Binding, Namespace } from './namespaces.js';
import { Pieces } from './pieces.js';
import { DOCUMENT, ELEMENT, type Name, TEXT, type Tree } from './tree.js';

/** What a tree knows besides its nodes. */
export type TreeFacts = Pick<Tree, 'ids' | 'unparsedEntities' | 'uri' | 'scopes' | 'language' | 'html'>;

const MIN_CAPACITY = 16;
/** A first guess, on the dense side, as memory that is never written costs nothing. */
const CHARACTERS_PER_NODE = 10;
const INTEGER_COLUMNS = 5;

/** Appends nodes to a tree in document order. */
export class TreeBuilder {
  /** The number of nodes so far, and so the index of the next. */
  size = 1;
  /** The innermost open element, or 0. */
  current = 0;
  /** The number of open elements. */
  depth = 0;
  private readonly source: string;
  private readonly strings: string[] = [];
  private readonly names: Name[] = [{ qname: '', prefix: '', local: '', uri: '' }];
  private readonly namespaces = new Map<string, Namespace>();
  private columns: Columns;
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
  open(name: number): number {
    this.current = this.span(ELEMENT, name, 0, 0);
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
  leaf(kind: number, name: number, value: string): number {
    return this.span(kind, name, ~(this.strings.push(value) - 1), 0);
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
  text(value: string): void {
    if (value === '') return;
    if (this.followsText()) this.extendText(value);
    else this.leaf(TEXT, 0, value);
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
    this.joinPieces();
    this.columns.end[0] = this.size;
    const { size, source, strings, names } = this;
    if (this.columns.kind.length > MIN_CAPACITY + size * 1.25) this.resize(size);
    const { kind, name, parent, end, valueStart, valueEnd } = this.columns;
    const { ids = new Map(), unparsedEntities = new Map(), uri = null, scopes = [] } = facts;
    const { language = null, html = false } = facts;
    // biome-ignore format: one literal gives every tree the same shape
    return {
      size, kind, name, parent, end, valueStart, valueEnd, source, strings, names,
      ids, unparsedEntities, uri, scopes, language, html,
    };
  }

  private followsText(): boolean {
    const last = this.size - 1;
    return this.columns.kind[last] === TEXT && this.columns.parent[last] === this.current;
  }

  private extendText(value: string): void {
    const last = this.size - 1;
    if (last !== this.piecedNode) {
      this.joinPieces();
      const { valueStart, valueEnd } = this.columns;
      const start = valueStart[last];
      if (start >= 0) valueStart[last] = ~(this.strings.push(this.source.slice(start, valueEnd[last])) - 1);
      this.piecedNode = last;
      this.pieces.add(this.strings[~valueStart[last]]);
    }
    this.pieces.add(value);
  }

  private joinPieces(): void {
    if (this.piecedNode > 0) this.strings[~this.columns.valueStart[this.piecedNode]] = this.pieces.take();
  }

  private resize(capacity: number): void {
    const columns = allocate(capacity);
    for (const key of Object.keys(columns) as (keyof Columns)[]) {
      columns[key].set(this.columns[key].subarray(0, this.size));
    }
    this.columns = columns;
  }
}

type Columns = Pick<Tree, 'kind' | 'name' | 'parent' | 'end' | 'valueStart' | 'valueEnd'>;

/** All columns share one buffer, since each allocation costs about as much as parsing a small document. */
function allocate(capacity: number): Columns {
  const columnBytes = capacity * Int32Array.BYTES_PER_ELEMENT;
  const buffer = new ArrayBuffer(columnBytes * INTEGER_COLUMNS + capacity);
  const integers = (column: number) => new Int32Array(buffer, column * columnBytes, capacity);
  return {
    kind: new Uint8Array(buffer, INTEGER_COLUMNS * columnBytes, capacity),
    name: integers(0),
    parent: integers(1),
    end: integers(2),
    valueStart: integers(3),
    valueEnd: integers(4),
  };
}
