import type { SqlNull, SqlString, XmlEntity, XteNode } from '@virtuoso-builtins/types';

/** What can be an attribute's value: anything with a text form, or NULL for no attribute. */
export type XteValue = SqlNull | SqlString | number | bigint | boolean | Date | XmlEntity;

/** What can be a child: a value or a node. Nodes are typed loosely, so that array literals need no cast. */
export type XteItem = XteValue | readonly XteItem[];

/** Children gathered so far: `[count, ...children, ...nulls]`, where `count` includes itself. It starts as `[]`. */
export type XteAccumulator = (number | string | XteNode | null)[];
