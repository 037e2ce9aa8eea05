/** A head whose attributes have not been looked at. */
export type LooseHead = readonly [name: string, ...attributes: unknown[]];

/** A node whose attributes and children have not been looked at. */
export type LooseNode = readonly [head: LooseHead, ...children: unknown[]];

/** Whether a value starts with a head. Nothing deeper is checked, so that building stays linear. */
export function isNode(value: unknown): value is LooseNode {
  return Array.isArray(value) && isHead(value[0]);
}

export function isHead(value: unknown): value is LooseHead {
  return Array.isArray(value) && (value.length & 1) === 1 && typeof value[0] === 'string';
}

export function allStrings(values: readonly unknown[]): values is readonly string[] {
  for (let index = 0; index < values.length; index++) {
    if (typeof values[index] !== 'string') return false;
  }
  return true;
}

/** The index of an attribute's name in a head, or -1. */
export function indexOfAttribute(head: LooseHead, name: string): number {
  return head.findLastIndex((item, index) => index % 2 === 1 && item === name);
}

/** Up to this many items in a head, comparing each name with each is faster than hashing them. */
export const SHORT_HEAD = 33;
