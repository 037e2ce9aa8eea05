import type { XmlEntity, XteNode } from '@virtuoso-builtins/types';

export const NODE_BRAND = /* @__PURE__ */ Symbol.for('virtuoso-builtins.XmlNode');

/**
 * A node of a loaded document, with the read-only part of the DOM. The same node is always the same object, and
 * `instanceof` holds across the ESM and CJS builds.
 *
 * @example
 * ```ts
 * import { xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const book = xtree_doc('<book id="b1"><title>Tides</title></book>').documentElement;
 * book?.getAttribute('id'); // => 'b1'
 * book?.textContent; // => 'Tides'
 * String(book?.firstChild); // => '<title>Tides</title>'
 * ```
 */
export abstract class XmlNode implements XmlEntity {
  /** 1 element, 2 attribute, 3 text, 7 processing instruction, 8 comment, 9 document, 13 XPath namespace node. */
  abstract readonly nodeType: number;
  /** The name as written, or `#document`, `#text` or `#comment`. */
  abstract readonly nodeName: string;
  abstract readonly localName: string | null;
  abstract readonly prefix: string | null;
  abstract readonly namespaceURI: string | null;
  /** `null` for an element or a document. */
  abstract readonly nodeValue: string | null;
  /** XPath's string-value. Unlike in the DOM, a document has one too. */
  abstract readonly textContent: string;
  /** The URI of the node's document, or what `xml:base` or a `base` element makes of it. It has no credentials. */
  abstract readonly baseURI: string | null;
  /** The line on which the node starts, from 1. `null` if it stood in no text. */
  abstract readonly line: number | null;

  /** An element's name as written. */
  abstract readonly tagName: string | undefined;
  /** An attribute's name as written. */
  abstract readonly name: string | undefined;
  /** An attribute's value. */
  abstract readonly value: string | undefined;
  /** The content of a text, comment or processing instruction. */
  abstract readonly data: string | undefined;
  /** A processing instruction's target. */
  abstract readonly target: string | undefined;

  abstract readonly ownerDocument: XmlNode | null;
  /** A document's first element. */
  abstract readonly documentElement: XmlNode | null;
  /** `null` for an attribute, which has an `ownerElement` instead. */
  abstract readonly parentNode: XmlNode | null;
  abstract readonly parentElement: XmlNode | null;
  abstract readonly ownerElement: XmlNode | null;
  abstract readonly childNodes: readonly XmlNode[];
  /** The children that are elements. */
  abstract readonly children: readonly XmlNode[];
  abstract readonly firstChild: XmlNode | null;
  abstract readonly lastChild: XmlNode | null;
  abstract readonly previousSibling: XmlNode | null;
  abstract readonly nextSibling: XmlNode | null;
  abstract readonly firstElementChild: XmlNode | null;
  abstract readonly lastElementChild: XmlNode | null;
  abstract readonly previousElementSibling: XmlNode | null;
  abstract readonly nextElementSibling: XmlNode | null;
  /** In written order, `xmlns` declarations included. Empty unless the node is an element. */
  abstract readonly attributes: readonly XmlNode[];

  abstract hasChildNodes(): boolean;
  /** Whether there is an attribute of this name, as written. */
  abstract hasAttribute(name: string): boolean;
  /** The value of the attribute of this name, as written. */
  abstract getAttribute(name: string): string | null;
  abstract getAttributeNS(namespaceURI: string | null, localName: string): string | null;
  /** A fresh copy as the plain arrays of `xte-nodebld`. A text or attribute gives its value. */
  abstract toXte(): XteNode | string;
  /** The value of a text or attribute, and the markup of any other node: HTML in mode `'html5'`, else XML. */
  abstract toString(): string;
  /** The same as `toString()`. */
  abstract toJSON(): string;

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && NODE_BRAND in value;
  }
}
