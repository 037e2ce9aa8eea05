import type { SqlNull, SqlString } from '@virtuoso-builtins/types';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import type { XmlNode } from '../tree/dom.js';
import { ownCopy } from '../tree/own-copy.js';
import { evaluateAs } from '../xpath/evaluation.js';
import type { XPathParameters } from '../xpath/runtime/variables.js';
import { ALL, ANY } from '../xpath/values/node-set.js';
import { sizeOf, toAtoms, toBoolean, toNodes, toNumber, toText } from '../xpath/values/value.js';

/**
 * Gives the nodes that an XPath expression selects, in document order.
 *
 * @param node - The context node.
 * @param named_params - The variables, as an object or `['name', value, …]`.
 * @throws {@link SqlError} `XI008` if a result is no node, and as `xpath_eval` does.
 *
 * @example
 * ```ts
 * import { xpath_nodes, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const shelf = xtree_doc('<shelf><book year="1999">Tides</book><book year="2005">Ferns</book></shelf>');
 * xpath_nodes('//book', shelf).map((book) => book.getAttribute('year')); // => ['1999', '2005']
 * xpath_nodes('count(//book)', shelf); // throws XI008
 * ```
 */
export function xpath_nodes(expression: SqlString, node: XmlNode, named_params?: XPathParameters | SqlNull): XmlNode[] {
  return nodesOf(DEFAULT_SETTINGS, expression, node, named_params);
}

/**
 * Gives the text of each result of an XPath expression: all the text in an element, or an attribute's value.
 *
 * @param node - The context node.
 * @param named_params - The variables, as an object or `['name', value, …]`.
 * @throws {@link SqlError} as `xpath_eval` does.
 *
 * @example
 * ```ts
 * import { xpath_strings, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const shelf = xtree_doc('<shelf><book year="1999">Tides</book><book year="2005">Ferns</book></shelf>');
 * xpath_strings('//book', shelf); // => ['Tides', 'Ferns']
 * xpath_strings('//book[@year > $year]/@year', shelf, { year: 2000 }); // => ['2005']
 * ```
 */
export function xpath_strings(
  expression: SqlString,
  node: XmlNode,
  named_params?: XPathParameters | SqlNull,
): string[] {
  return stringsOf(DEFAULT_SETTINGS, expression, node, named_params);
}

/**
 * Gives the text of the first result of an XPath expression, searching no further than that takes.
 *
 * @param node - The context node.
 * @param named_params - The variables, as an object or `['name', value, …]`.
 * @returns `null` if nothing matches, so that a missing value is told from an empty one.
 * @throws {@link SqlError} as `xpath_eval` does.
 *
 * @example
 * ```ts
 * import { xpath_string, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const book = xtree_doc('<book><title>Tides &amp; <i>ferns</i></title></book>');
 * xpath_string('//title', book); // => 'Tides & ferns'
 * xpath_string('//author', book); // => null
 * ```
 */
export function xpath_string(
  expression: SqlString,
  node: XmlNode,
  named_params?: XPathParameters | SqlNull,
): string | null {
  return stringOf(DEFAULT_SETTINGS, expression, node, named_params);
}

/**
 * Gives the first result of an XPath expression as a number.
 *
 * @param node - The context node.
 * @param named_params - The variables, as an object or `['name', value, …]`.
 * @returns `null` if nothing matches, and NaN for text that is no number.
 * @throws {@link SqlError} as `xpath_eval` does.
 *
 * @example
 * ```ts
 * import { xpath_number, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const order = xtree_doc('<order><line price="2.5"/><line price="4"/></order>');
 * xpath_number('sum(//@price)', order); // => 6.5
 * xpath_number('//@discount', order); // => null
 * ```
 */
export function xpath_number(
  expression: SqlString,
  node: XmlNode,
  named_params?: XPathParameters | SqlNull,
): number | null {
  return numberOf(DEFAULT_SETTINGS, expression, node, named_params);
}

/**
 * Tells whether an XPath expression holds, as `boolean()` does: whether it selects a node, or gives `true`, a text
 * that is not empty or a number other than 0 and NaN.
 *
 * @param node - The context node.
 * @param named_params - The variables, as an object or `['name', value, …]`.
 * @throws {@link SqlError} as `xpath_eval` does.
 *
 * @example
 * ```ts
 * import { xpath_boolean, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const order = xtree_doc('<order paid=""><line price="4"/></order>');
 * xpath_boolean('/order/@paid', order); // => true
 * xpath_boolean('//@price > 5', order); // => false
 * ```
 */
export function xpath_boolean(expression: SqlString, node: XmlNode, named_params?: XPathParameters | SqlNull): boolean {
  return booleanOf(DEFAULT_SETTINGS, expression, node, named_params);
}

type Query = [expression: unknown, node: unknown, named_params?: unknown];

export function nodesOf(settings: Settings, ...query: Query): XmlNode[] {
  return evaluateAs('xpath_nodes', settings, query, ALL, (value) => toNodes(value, 'xpath_nodes'));
}

export function stringsOf(settings: Settings, ...query: Query): string[] {
  return evaluateAs('xpath_strings', settings, query, ALL, (value) =>
    toAtoms(value).map((atom) => ownCopy(toText(atom))),
  );
}

export function stringOf(settings: Settings, ...query: Query): string | null {
  return evaluateAs('xpath_string', settings, query, 1, (value) =>
    sizeOf(value) === 0 ? null : ownCopy(toText(value)),
  );
}

export function numberOf(settings: Settings, ...query: Query): number | null {
  return evaluateAs('xpath_number', settings, query, 1, (value) => (sizeOf(value) === 0 ? null : toNumber(value)));
}

export function booleanOf(settings: Settings, ...query: Query): boolean {
  return evaluateAs('xpath_boolean', settings, query, ANY, toBoolean);
}
