import { badOption } from '../errors/loading.js';
import type { XmlNode } from '../tree/dom.js';

/** One result of an expression. */
export type XPathItem = XmlNode | string | number | boolean;

/** What an extra function is given: a string, number or boolean, or an array for a node-set or sequence. */
export type XPathArgument = string | number | boolean | XPathItem[];

/** What a variable may hold and an extra function may return. NULL is the empty node-set. */
export type XPathInput = XPathItem | bigint | Uint8Array | URL | Date | null | undefined | readonly XPathInput[];

/** An extra XPath function. It may declare narrower parameters, such as `(nodes: XmlNode[], text: string)`. */
export type XPathFunction = { call(...args: XPathArgument[]): XPathInput }['call'];

/** The options of `xml_context` that bear on expressions. */
export interface XPathOptions {
  /** Namespace URIs by prefix, for names in expressions. */
  namespaces?: Readonly<Record<string, string>> | null;
  /**
   * What a name without a prefix matches: names `'written'` without one (the default), only names in no namespace
   * (`'strict'`, the W3C rule), or names in `'any'` namespace, as in Virtuoso.
   */
  names?: 'written' | 'strict' | 'any' | null;
  /** Extra XPath functions by name, such as `upper` or `my:upper`. */
  functions?: Readonly<Record<string, XPathFunction>> | null;
}

/** `XPathOptions`, checked and copied. Compiled expressions are cached for each such object. */
export interface XPathSettings {
  readonly namespaces: ReadonlyMap<string, string>;
  readonly names: 'written' | 'strict' | 'any';
  readonly functions: ReadonlyMap<string, XPathFunction>;
}

export const DEFAULT_XPATH_SETTINGS: XPathSettings = {
  namespaces: /* @__PURE__ */ new Map(),
  names: 'written',
  functions: /* @__PURE__ */ new Map(),
};

export function readXPathOptions(options: XPathOptions): XPathSettings {
  const names = options.names ?? 'written';
  if (names !== 'written' && names !== 'strict' && names !== 'any') {
    throw badOption('names', "'written', 'strict' or 'any'", names);
  }
  return {
    names,
    namespaces: readRecord('namespaces', options.namespaces, 'string'),
    functions: readRecord('functions', options.functions, 'function'),
  };
}

function readRecord<T>(
  option: string,
  record: Readonly<Record<string, T>> | null | undefined,
  type: 'string' | 'function',
): Map<string, T> {
  if (record === null || record === undefined) return new Map();
  if (typeof record !== 'object' || Symbol.iterator in record) {
    throw badOption(option, `a plain object of ${type}s`, record);
  }
  const entries = Object.entries(record);
  for (const [key, value] of entries) {
    if (typeof value !== type) throw badOption(`${option}.${key}`, `a ${type}`, value);
  }
  return new Map(entries);
}
