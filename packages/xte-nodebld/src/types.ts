import type { SqlNull, SqlString, XmlEntity, XteNode } from '@virtuoso-builtins/types';

/** What can be an attribute's value: anything with a text form, or NULL for no attribute. */
export type XteValue = SqlNull | SqlString | number | bigint | boolean | Date | XmlEntity;

/** What can be a child: a value or a node. Nodes are typed loosely, so that array literals need no cast. */
export type XteItem = XteValue | readonly XteItem[];

/** Children gathered so far: `[count, ...children, ...nulls]`, where `count` includes itself. It starts as `[]`. */
export type XteAccumulator = (number | string | XteNode | null)[];

/** Attributes by name. A NULL value leaves its attribute out. */
export type XteAttributes = Readonly<Record<string, XteValue>>;

/** A child of `xte_element` or `xte_stream`: a value, a node, or a list of children. */
export type XteChild = XteValue | Iterable<XteChild>;

/** How XML is written. NULL gives any option its default. */
export interface XteOptions {
  /** Spaces for each level, up to 64. Nothing is added inside an element that holds text or has `xml:space="preserve"`. */
  indent?: number | null;
  /** Whether to start with `<?xml version="1.0" encoding="UTF-8"?>` and a newline. */
  declaration?: boolean | null;
  /** URIs by prefix, `''` being the default namespace. They are declared on the top element, unless it does so itself. */
  namespaces?: Readonly<Record<string, string>> | null;
  /** The names of the elements whose text goes in CDATA sections. */
  cdata?: readonly string[] | null;
}
