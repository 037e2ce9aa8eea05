import type { SqlNull, XteNode } from '@virtuoso-builtins/types';
import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badShape } from './errors.js';
import { firstItems } from './tree/arrays.js';
import { packChildren } from './tree/children.js';
import { flattenInto, isList } from './tree/lists.js';
import { toAttributeValue } from './tree/text.js';
import type { XteAttributes, XteChild } from './types.js';

const CALLER = 'xte_element';

/**
 * Makes an element. It is also a JSX factory, for which `name` may be a function of the attributes and `children`.
 *
 * @param name - `'local'`, `'prefix:local'` or `'namespace-uri:local'`. Names are checked when the tree is serialized.
 * @param attributes - Values become text, and a NULL value leaves its attribute out.
 * @param children - Text, other values and nodes. Lists are flattened, and NULL and booleans are skipped, so that
 * `condition && node` works. An array that has the shape of a node, such as `[['br']]`, is a node.
 * @returns `[[name, attribute, value, …], ...children]`.
 * @throws {@link SqlError} `XTE20` if `name` or `attributes` is of the wrong type, `SR066` if a value has no text form.
 *
 * @example
 * ```ts
 * import { serialize_to_UTF8_xml, xte_element } from '@virtuoso-builtins/xte-nodebld';
 *
 * const items = ['tea', 'milk'].map((name) => xte_element('li', null, name));
 * const list = xte_element('ul', { id: 7, title: null }, items, items.length > 2 && 'and more');
 * serialize_to_UTF8_xml(list); // => '<ul id="7"><li>tea</li><li>milk</li></ul>'
 * ```
 */
export function xte_element(name: string, attributes?: XteAttributes | SqlNull, ...children: XteChild[]): XteNode;
export function xte_element<Properties, Result>(
  component: (properties: Properties) => Result,
  attributes?: Omit<Properties, 'children'> | SqlNull,
  ...children: XteChild[]
): Result;
export function xte_element(...given: unknown[]): unknown {
  const name = given[0];
  const attributes = given[1] ?? null;
  if (attributes !== null && !isPlainObject(attributes)) {
    throw badShape(CALLER, 'attributes', 'a plain object or NULL', attributes);
  }
  if (typeof name === 'function') return name(propertiesOf(attributes, given.slice(2)));
  if (typeof name !== 'string') throw badShape(CALLER, 'name', 'a string', name);
  // Most calls have nothing to flatten, and their arguments become the node in place.
  const node = given.some(needsFlattening) ? [] : given;
  node[0] = attributes === null ? [name] : headOf(name, attributes);
  if (node !== given) for (let index = 2; index < given.length; index++) flattenInto(CALLER, node, given[index]);
  else if (attributes !== null) node[1] = null;
  return firstItems(node, packChildren(CALLER, node, 1));
}

function needsFlattening(argument: unknown, index: number): boolean {
  return index > 1 && (typeof argument === 'boolean' || isList(argument));
}

function propertiesOf(attributes: object | null, given: unknown[]): object {
  // Left as they came, the children of `<A>{['tea']}</A>` would have the shape of the node `<tea />`.
  const children: unknown[] = [];
  for (const child of given) flattenInto(CALLER, children, child);
  return given.length > 0 ? { ...attributes, children } : { ...attributes };
}

function headOf(name: string, attributes: Record<string, unknown>): unknown[] {
  const keys = Object.keys(attributes);
  const head = new Array<unknown>(1 + 2 * keys.length);
  head[0] = name;
  let length = 1;
  for (let index = 0; index < keys.length; index++) {
    const value = toAttributeValue(CALLER, keys[index], attributes[keys[index]]);
    if (value === null) continue;
    head[length++] = keys[index];
    head[length++] = value;
  }
  return firstItems(head, length);
}

/** TypeScript looks for the types of JSX here when `xte_element` is the factory. */
export declare namespace xte_element {
  namespace JSX {
    type Element = XteNode;
    type IntrinsicElements = Record<string, XteAttributes | { readonly [name: string]: XteChild; children: XteChild }>;
    interface ElementChildrenAttribute {
      children: unknown;
    }
  }
}
