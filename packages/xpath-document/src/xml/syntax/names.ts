import { continuesName, isQualified, nameEnd, startsName } from '../../source/characters.js';
import type { TreeBuilder } from '../../tree/builder.js';
import {
  type Binding,
  declaredPrefix,
  type Namespace,
  type Namespaces,
  XMLNS_NAMESPACE,
} from '../../tree/namespaces.js';
import { ownCopy } from '../../tree/own-copy.js';
import type { Dtd, ElementType } from '../model/dtd.js';
import type { Input } from './input.js';

/** A name as written in tags, with all that was worked out about it at its first sight. */
export interface TagName {
  readonly qname: string;
  /** `qname` as code units, which compare faster than a slice of the source would. */
  readonly codes: readonly number[];
  readonly prefix: string;
  readonly hasPrefix: boolean;
  readonly binding: Binding;
  /** The prefix that it declares as an attribute, or `null`. */
  readonly declares: string | null;
  /** Whether its value as an attribute means something to the parser. */
  readonly isSpecial: boolean;
  /** What the DTD says of it as an element. */
  readonly type: ElementType | null;
  /** Whether, as an element, it has only the attributes that are written, with the values that are. */
  readonly isPlainElement: boolean;
  /** The number of the last start tag that bore it as an attribute. */
  lastTag: number;
  /** Its index in the tree's names as an attribute without a prefix, or 0 until that is needed. */
  plainIndex: number;
  /** Its index while its prefix is bound to `indexedIn`. */
  index: number;
  indexedIn: Namespace | null;
  /** Whether its last value as an attribute was short. */
  hadShortValue: boolean;
  /** The name that was read after it last time. */
  successor: TagName | null;
}

const CACHE_SIZE = 512;
const HASH_FACTOR = 31;

/** Reads the names in tags without making a string of any that it has seen. */
export class TagNames {
  private readonly builder: TreeBuilder;
  private readonly namespaces: Namespaces;
  private readonly dtd: Dtd;
  private readonly all = new Map<string, TagName>();
  /** One name per hash. A collision only costs a look-up in `all`, so crafted names gain nothing. */
  private readonly cache: (TagName | null)[] = new Array(CACHE_SIZE).fill(null);
  private last: Pick<TagName, 'successor'> = { successor: null };

  constructor(builder: TreeBuilder, namespaces: Namespaces, dtd: Dtd) {
    this.builder = builder;
    this.namespaces = namespaces;
    this.dtd = dtd;
  }

  read(input: Input, wanted: string): TagName {
    const { text, position: start } = input;
    let name = this.known(text, start);
    if (name === null) {
      if (!startsName(text, start)) throw input.unexpected(wanted);
      name = this.named(text.slice(start, nameEnd(text, start)), input);
      this.cache[hashAt(text, start)] = name;
      this.last = name;
    }
    input.position = start + name.codes.length;
    return name;
  }

  /** The name at `start`, if it is at hand. Documents repeat themselves, so the last one's successor is tried first. */
  known(text: string, start: number): TagName | null {
    const { last } = this;
    let name = last.successor;
    if (name === null || !isWholeAt(name, text, start)) {
      name = this.cache[hashAt(text, start)];
      if (name === null || !isWholeAt(name, text, start)) return null;
      last.successor = name;
    }
    this.last = name;
    return name;
  }

  named(qname: string, input: Input): TagName {
    let name = this.all.get(qname);
    if (name === undefined) {
      assertQualified(input, qname, input.position);
      // Names outlive the part of a stream that they first stood in.
      name = this.create(ownCopy(qname));
      this.all.set(name.qname, name);
    }
    return name;
  }

  /** The index of an element's name, or of a prefixed attribute's, in the namespace now in scope. */
  resolve(name: TagName, input: Input, start: number): number {
    const namespace = this.builder.namespaceOf(name.binding);
    if (namespace !== name.indexedIn) {
      if (namespace.uri === '' && name.prefix !== '') {
        throw input.error(`the prefix of "${name.qname}" is not declared by an xmlns:${name.prefix} attribute`, start);
      }
      name.index = this.builder.internIn(namespace, name.qname);
      name.indexedIn = namespace;
    }
    return name.index;
  }

  /** The index of an attribute's name that has no prefix, and so takes no namespace from the scope. */
  plain(name: TagName): number {
    name.plainIndex ||= this.builder.internName(name.qname, name.declares === null ? '' : XMLNS_NAMESPACE);
    return name.plainIndex;
  }

  /** Drops all names, so that a stream with ever new ones does not fill memory. */
  forget(): void {
    this.all.clear();
    this.cache.fill(null);
    this.last = { successor: null };
    this.namespaces.forget();
    this.builder.forgetNames();
  }

  private create(qname: string): TagName {
    const prefix = qname.slice(0, Math.max(qname.indexOf(':'), 0));
    const type = this.dtd.elements.get(qname) ?? null;
    const codes: number[] = [];
    for (let index = 0; index < qname.length; index++) codes.push(qname.charCodeAt(index));
    return {
      qname,
      codes,
      prefix,
      hasPrefix: prefix !== '',
      binding: this.namespaces.binding(prefix),
      declares: declaredPrefix(qname),
      isSpecial: qname === 'xml:id' || declaredPrefix(qname) !== null,
      type,
      isPlainElement: prefix !== 'xmlns' && (type === null || takesValuesAsWritten(type)),
      lastTag: 0,
      plainIndex: 0,
      index: 0,
      indexedIn: null,
      hadShortValue: true,
      successor: null,
    };
  }
}

function takesValuesAsWritten({ defaulted, attributes }: ElementType): boolean {
  return defaulted.length === 0 && [...attributes.values()].every(({ type }) => type === 'CDATA');
}

function hashAt(text: string, start: number): number {
  let hash = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (!continuesName(code, text, index)) break;
    hash = (hash * HASH_FACTOR + code) & (CACHE_SIZE - 1);
  }
  return hash;
}

function isWholeAt(name: TagName, text: string, start: number): boolean {
  const end = start + name.codes.length;
  return end < text.length && standsAt(name, text, start) && !continuesName(text.charCodeAt(end), text, end);
}

/** Whether `text`, which must be long enough, goes on with the name at `start`. */
export function standsAt({ codes }: TagName, text: string, start: number): boolean {
  for (let index = 0; index < codes.length; index++) {
    if (codes[index] !== text.charCodeAt(start + index)) return false;
  }
  return true;
}

export function assertQualified(input: Input, name: string, index: number): void {
  if (!isQualified(name)) throw input.error(`the name "${name}" must be "local" or "prefix:local"`, index);
}
