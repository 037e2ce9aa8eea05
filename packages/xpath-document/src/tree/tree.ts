// Node kinds are the DOM's `nodeType` numbers.
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
/** An `xmlns` or `xmlns:p` attribute: the DOM lists it among the attributes, XPath does not. */
export const DECLARATION = 14;

/** An interned name: one per distinct pair of written name and namespace. */
export interface Name {
  /** As written, with its prefix. */
  readonly qname: string;
  /** `''` if there is none. */
  readonly prefix: string;
  readonly local: string;
  /** `''` for no namespace. */
  readonly uri: string;
  /** Set if a name without a prefix matches it under every `names` rule: as written, or also with capitals. */
  readonly loose?: 'exact' | 'anyCase';
}

/** The form of a name that an `anyCase` one is compared with. */
export function asciiLowerCase(name: string): string {
  return name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** A language other than XML in which a tree is written back. */
export interface Dialect {
  /** The markup of the nodes from `node` up to `end`. An `indent` of 0 adds no white space. */
  write(tree: Tree, node: number, end: number, indent: number): string;
}

/** A short plain array is much quicker to make than a typed one. */
export type Offsets = Int32Array | number[];

/** Where a tree's source lay in its file. */
export interface Lines {
  /** The line on which it starts. */
  readonly first: number;
  /** The lines of the nodes that come before it: the document, and the ancestors of a record. */
  readonly outer: readonly number[];
}

/**
 * A document as columns. A node is an index, and indexes are in document order: node 0 is the document, and an
 * element is followed by its declarations and attributes as written, then by its descendants. Text nodes are never
 * empty or adjacent. Trees pass between the ESM and CJS builds, so they are plain data.
 */
export interface Tree {
  /** The number of nodes; the columns may be longer. */
  readonly size: number;
  readonly kind: Uint8Array;
  /** An index into `names`: the name of an element, attribute or declaration, or an instruction's target. Else 0. */
  readonly name: Int32Array;
  /** -1 for node 0. */
  readonly parent: Int32Array;
  /** One past the node's last attribute or descendant, so also its next sibling if it has one. */
  readonly end: Int32Array;
  /** Where a leaf's value starts in `source`, or `~index` into `strings` for a value that had to be rewritten. */
  readonly valueStart: Offsets;
  /** Where it ends. For an element or a rewritten value, where in `source` the node stood, or -1. */
  readonly valueEnd: Offsets;
  readonly source: string;
  readonly strings: readonly string[];
  /** Item 0 is the empty name. */
  readonly names: readonly Name[];
  /** Absent if the nodes stood in no text. */
  readonly lines?: Lines;
  /** The first element that bears each ID. */
  readonly ids: ReadonlyMap<string, number>;
  /** The system id of each unparsed entity, resolved. */
  readonly unparsedEntities: ReadonlyMap<string, string>;
  /** The absolute URI that relative ones resolve against. */
  readonly uri: string | null;
  /** URIs whose origins or folders the URIs in this document may load from. */
  readonly scopes: readonly string[];
  /** What `lang()` sees where no `xml:lang` is in scope. */
  readonly language: string | null;
  /** Whether an HTML mode built it. */
  readonly html: boolean;
  readonly dialect?: Dialect;
}

/** The value of an attribute, declaration, text, comment or instruction. */
export function leafValue(tree: Tree, node: number): string {
  const start = tree.valueStart[node];
  return start < 0 ? tree.strings[~start] : tree.source.slice(start, tree.valueEnd[node]);
}
