/** An element's name and attributes: `[name, attr1, value1, …]`. */
export type XteHead = [name: string, ...attributes: string[]];

/** An element as plain arrays: `[head, ...children]`. */
export type XteNode = [head: XteHead, ...children: (XteNode | string)[]];

/** A node of a loaded document, as the XML builders see it. */
export interface XmlEntity {
  readonly nodeType: number;
  /**
   * A fresh copy as plain arrays; text and attributes give their value. Names are as written, with
   * `xmlns` attributes that declare their prefixes, and a document is a `' root'` node.
   */
  toXte(): XteNode | string;
}
