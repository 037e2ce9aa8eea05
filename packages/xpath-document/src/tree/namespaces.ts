export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** A namespace while a tree is built. It compares by identity, so a long URI is read only once per declaration. */
export interface Namespace {
  readonly uri: string;
  readonly id: number;
  /** The indexes of its names in the tree, by how they are written. */
  readonly names: Map<string, number>;
}

/** What a prefix means at the moment. Names hold on to it, so resolving one needs no look-up. */
export interface Binding {
  /** `''` while the prefix is undeclared. */
  uri: string;
  /** The builder's record of `uri`, once a name has needed it. */
  namespace: Namespace | null;
  /** What it was last declared as, in scope or not. */
  latest: string;
}

/** The namespace declarations in scope while a document is read. */
export class Namespaces {
  private readonly bindings = new Map<string, Binding>();
  private readonly shadowed: { binding: Binding; before: Binding; depth: number }[] = [];
  /** The depth of the innermost element that declares any. */
  private depth = -1;

  constructor() {
    this.binding('xml').uri = XML_NAMESPACE;
    this.binding('xmlns').uri = XMLNS_NAMESPACE;
  }

  /** The default namespace has the prefix `''`. */
  binding(prefix: string): Binding {
    let binding = this.bindings.get(prefix);
    if (binding === undefined) {
      binding = { uri: '', namespace: null, latest: '' };
      this.bindings.set(prefix, binding);
    }
    return binding;
  }

  declare(prefix: string, uri: string, depth: number): void {
    const binding = this.binding(prefix);
    this.shadowed.push({ binding, before: { ...binding }, depth });
    binding.uri = binding.latest = uri;
    binding.namespace = null;
    this.depth = depth;
  }

  /** Drops the prefixes that are out of scope, and the builder's records, which it is about to forget. */
  forget(): void {
    const inScope = new Set(this.shadowed.map(({ binding }) => binding));
    for (const { before } of this.shadowed) before.namespace = null;
    for (const [prefix, binding] of this.bindings) {
      binding.namespace = null;
      if (binding.uri === '' && !inScope.has(binding)) this.bindings.delete(prefix);
    }
  }

  /** Undoes the declarations of the element at `depth`, which ends. */
  leave(depth: number): void {
    while (this.depth === depth) {
      const { binding, before } = this.shadowed[this.shadowed.length - 1];
      binding.uri = before.uri;
      binding.namespace = before.namespace;
      this.shadowed.pop();
      this.depth = this.shadowed.at(-1)?.depth ?? -1;
    }
  }
}

/** The prefix that an attribute declares, or `null` if it is no declaration. */
export function declaredPrefix(attribute: string): string | null {
  if (attribute === 'xmlns') return '';
  return attribute.startsWith('xmlns:') ? attribute.slice('xmlns:'.length) : null;
}

/** What Namespaces in XML §3 has against a declaration, or `null`. */
export function declarationFault(prefix: string, uri: string): string | null {
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE) return 'the prefix "xmlns" and its namespace may not be declared';
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) return `the prefix "xml" and ${XML_NAMESPACE} go only together`;
  return prefix !== '' && uri === '' ? `the prefix "${prefix}" may not be bound to the empty string` : null;
}
