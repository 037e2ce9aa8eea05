import { notANode, tooLong } from '../errors.js';
import { isNode } from './shape.js';
import { toChild } from './text.js';

const SHORT_TEXT = 64;

/**
 * Turns the items from `start` on into children, in place: values become text, empty text goes and neighbouring
 * text joins. Returns the index after the last child.
 */
export function packChildren(caller: string, items: unknown[], start: number): number {
  let end = start;
  for (let index = start; index < items.length; index++) {
    const child = toChild(caller, items[index]);
    if (typeof child === 'string') {
      if (child.length === 0) continue;
      const previous = end > start ? items[end - 1] : null;
      if (typeof previous === 'string') {
        const text = joinText(caller, previous, child);
        // Reading a rope flattens it, which costs less now than once it is old: a sixth of the time to write a tree.
        if (text.length < SHORT_TEXT) text.charCodeAt(0);
        items[end - 1] = text;
        continue;
      }
    }
    items[end++] = child;
  }
  return end;
}

/** Takes constant time, as engines keep the sum of two strings as a rope until it is read. */
export function joinText(caller: string, left: string, right: string): string {
  try {
    return left + right;
  } catch (cause) {
    throw tooLong(caller, cause);
  }
}

/** Checks that the items from 1 up to `end` are text or nodes. */
export function assertChildren(caller: string, items: readonly unknown[], end: number): void {
  for (let index = 1; index < end; index++) {
    const child = items[index];
    if (typeof child !== 'string' && !isNode(child)) throw notANode(caller, index, child);
  }
}
