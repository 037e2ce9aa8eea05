import { lockedAccumulator } from '../errors.js';
import * as core from '../index.js';
import { flattenInto } from '../tree/lists.js';

// PL builds row after row in one variable, and passes each by value. So here `xte_nodebld_init` empties a finished
// element too, and whatever takes or gives one holds a copy. Its top level will do, as nothing changes the rest.

type Call = (...args: unknown[]) => unknown;

function copied(item: unknown): unknown {
  return Array.isArray(item) ? item.slice() : item;
}

function copyingItems<F>(call: F): F {
  return ((...args: unknown[]) => (call as Call)(...args.map((arg, at) => (at === 0 ? arg : copied(arg))))) as F;
}

/**
 * Empties an accumulator, also one that `xte_nodebld_final` has made into an element, or fills a `Ref`.
 *
 * @example
 * ```ts
 * import { xte_head, xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld/pl';
 *
 * const [list, item] = [xte_nodebld_init(), xte_nodebld_init()];
 * for (const text of ['tea', 'salt']) {
 *   xte_nodebld_init(item);
 *   xte_nodebld_acc(item, text);
 *   xte_nodebld_final(item, xte_head('li'));
 *   xte_nodebld_acc(list, item);
 * }
 * xte_nodebld_final(list, xte_head('ul')); // => [['ul'], [['li'], 'tea'], [['li'], 'salt']]
 * ```
 */
export const xte_nodebld_init = ((acc?: unknown, index?: unknown) => {
  if (!Array.isArray(acc) || index !== undefined) return (core.xte_nodebld_init as Call)(acc, index);
  if (!Reflect.set(acc, 'length', 0)) throw lockedAccumulator('xte_nodebld_init');
  return acc;
}) as typeof core.xte_nodebld_init;

export const xte_nodebld_final = ((...args: unknown[]) =>
  copied((core.xte_nodebld_final as Call)(...args))) as typeof core.xte_nodebld_final;

export const xte_nodebld_acc: typeof core.xte_nodebld_acc = /* @__PURE__ */ copyingItems(core.xte_nodebld_acc);
export const xte_node: typeof core.xte_node = /* @__PURE__ */ copyingItems(core.xte_node);

export const xte_element = ((name: unknown, attributes: unknown, ...given: unknown[]) => {
  const children: unknown[] = [];
  for (const child of given) flattenInto('xte_element', children, child);
  return (core.xte_element as Call)(name, attributes, ...(given.length > 0 ? [children.map(copied)] : []));
}) as typeof core.xte_element;

export declare namespace xte_element {
  namespace JSX {
    type Element = core.xte_element.JSX.Element;
    type IntrinsicElements = core.xte_element.JSX.IntrinsicElements;
    type ElementChildrenAttribute = core.xte_element.JSX.ElementChildrenAttribute;
  }
}
