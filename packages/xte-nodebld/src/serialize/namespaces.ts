import { badNamespace } from '../errors.js';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

type Bindings = Map<string, string | undefined>;

interface Change {
  depth: number;
  undo(): void;
}

/** The prefixes in scope at the element being written. */
export class Namespaces {
  /** A token that is replaced whenever a prefix changes its meaning. */
  scope: object = {};
  hasDefault = false;
  /** The URI of each prefix that an attribute declares. The maps are made on demand, as most trees need neither. */
  private declared: Bindings | undefined;
  /** The prefix that we have given each URI of a `uri:local` name. */
  private invented: Bindings | undefined;
  private nextNumber = 0;
  private readonly changes: Change[] = [];

  uriOf(prefix: string): string | undefined {
    if (prefix === 'xml') return XML_NAMESPACE;
    return prefix === 'xmlns' ? XMLNS_NAMESPACE : this.declared?.get(prefix);
  }

  /** Takes note of an `xmlns` or `xmlns:prefix` attribute. The rules are in Namespaces in XML 1.0, section 3. */
  declare(depth: number, prefix: string, uri: string): void {
    const name = prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
    if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE)) {
      throw badNamespace(name, `cannot be "${uri}": the prefixes xml and xmlns and their namespaces are reserved`);
    }
    if (prefix === '') {
      const before = this.hasDefault;
      this.changes.push({ depth, undo: () => (this.hasDefault = before) });
      this.hasDefault = uri !== '';
      return;
    }
    if (uri === '') throw badNamespace(name, 'cannot be empty');
    this.declared ??= new Map();
    this.bind(depth, this.declared, prefix, uri);
  }

  /** The prefix to write for what stands before a name's last colon: itself if it is declared, else that of the URI. */
  prefixFor(qualifier: string): string | undefined {
    return this.uriOf(qualifier) === undefined ? this.inventedFor(qualifier) : qualifier;
  }

  /** Gives a URI a prefix as the server does, `n0`, `n2`, `n4`, passing over those that attributes declare. */
  invent(depth: number, uri: string): string {
    if (uri === XMLNS_NAMESPACE)
      throw badNamespace(uri, 'is reserved; declare a prefix with an xmlns:prefix attribute');
    const before = this.nextNumber;
    while (this.declared?.get(`n${this.nextNumber}`)) this.nextNumber += 2;
    const prefix = uri === XML_NAMESPACE ? 'xml' : `n${this.nextNumber}`;
    this.nextNumber += 2;
    this.changes.push({ depth, undo: () => (this.nextNumber = before) });
    this.invented ??= new Map();
    this.bind(depth, this.invented, uri, prefix);
    return prefix;
  }

  /** Ends the scope of whatever the element at `depth` has declared. */
  leave(depth: number): void {
    const { changes } = this;
    while (changes.length > 0 && changes[changes.length - 1].depth >= depth) changes.pop()?.undo();
  }

  /** The prefix that `invent` gave a URI, unless an attribute has since declared that prefix. */
  private inventedFor(uri: string): string | undefined {
    if (uri === XML_NAMESPACE && this.declared?.get('xml')) return 'xml';
    const prefix = this.invented?.get(uri);
    return prefix === undefined || this.declared?.get(prefix) ? undefined : prefix;
  }

  private bind(depth: number, map: Bindings, key: string, value: string): void {
    const before = map.get(key);
    const { scope } = this;
    const undo = () => {
      // Not `delete`: in V8, deleting and setting one key over and over takes time in proportion to the map.
      map.set(key, before);
      this.scope = scope;
    };
    this.changes.push({ depth, undo });
    map.set(key, value);
    this.scope = {};
  }
}
