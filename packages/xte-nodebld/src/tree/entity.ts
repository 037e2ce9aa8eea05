import type { XmlEntity, XteNode } from '@virtuoso-builtins/types';
import type { LooseHead } from './shape.js';

const LOADED = /* @__PURE__ */ Symbol.for('virtuoso-builtins.loadedHead');

export function isEntity(value: unknown): value is XmlEntity {
  return typeof value === 'object' && value !== null && typeof (value as XmlEntity).toXte === 'function';
}

/**
 * Copies a loaded node into arrays. Its top elements get an invisible mark, by which the serializer keeps them out
 * of a default namespace declared around them; a plain `xmlns=""` would also show where nothing needs it.
 */
export function copyEntity(entity: XmlEntity): XteNode | string {
  const copy = entity.toXte();
  if (typeof copy === 'string') return copy;
  for (const top of copy[0][0] === ' root' ? childrenOf(copy) : [copy]) {
    if (typeof top !== 'string') Object.defineProperty(top[0], LOADED, { value: true });
  }
  return copy;
}

/** Whether a head is that of a top element of `copyEntity`. */
export function isLoaded(head: LooseHead): boolean {
  return LOADED in head;
}

/** XPath's string value: all the text inside, without comments and processing instructions. */
export function entityText(entity: XmlEntity): string {
  const top = entity.toXte();
  const pending = typeof top === 'string' ? [top] : childrenOf(top).reverse();
  let text = '';
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') text += item;
    else if (!item[0][0].startsWith(' ')) for (const child of childrenOf(item).reverse()) pending.push(child);
  }
  return text;
}

function childrenOf([, ...children]: XteNode): (XteNode | string)[] {
  return children;
}
