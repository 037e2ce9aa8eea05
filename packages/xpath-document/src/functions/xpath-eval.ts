import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import type { XPathItem } from '../options/xpath-options.js';
import { type Arguments, asSqlError, prepare, resultOf, type XPathResult } from '../xpath/evaluation.js';
import type { XPathParameters } from '../xpath/runtime/variables.js';

/**
 * Evaluates an XPath 1.0 expression and gives all its results: the nodes in document order, or the one string, number
 * or boolean. The type parameter states what you expect, and is not checked.
 *
 * @example
 * ```ts
 * import { type XmlNode, xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const shelf = xtree_doc('<shelf><book year="1999">Tides</book><book year="2005">Ferns</book></shelf>');
 * xpath_eval<XmlNode>('//book', shelf, 0).map((book) => book.textContent); // => ['Tides', 'Ferns']
 * xpath_eval('//atlas', shelf, 0); // => []
 * ```
 */
export function xpath_eval<T extends XPathItem = XPathItem>(
  expression: SqlString,
  node: XPathItem,
  index: 0 | 0n,
  named_params?: XPathParameters | SqlNull,
): T[];
/**
 * Evaluates an XPath 1.0 expression and gives one of its results, searching no further than that takes. `document()`
 * inside it reads files; for HTTP use `xpath_eval_async`.
 *
 * @param node - The context node. The type lets any result through, and `SR003` refuses one that is no node.
 * @param index - Which result to give, counting from 1, the default. 0 gives an array of all.
 * @param named_params - The variables, as `['name', value, …]` or an object.
 * @returns A node, string, number or boolean, or `null` if there are fewer results. The type parameter states which
 * you expect, and is not checked.
 * @throws {@link SqlError} `XM029` for a syntax error, `XM028` for an unknown function or prefix, `XI001` for a
 * variable without a value.
 *
 * @example
 * ```ts
 * import { xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const shelf = xtree_doc('<shelf><book year="1999">Tides</book><book year="2005">Ferns</book></shelf>');
 * xpath_eval('count(//book)', shelf); // => 2
 * xpath_eval('string(//book[@year > $year])', shelf, 1, { year: 2000 }); // => 'Ferns'
 * String(xpath_eval('//book/@year', shelf, 2)); // => '2005'
 * xpath_eval('//atlas', shelf); // => null
 * ```
 */
export function xpath_eval<T extends XPathItem = XPathItem>(
  expression: SqlString,
  node: XPathItem,
  index?: SqlInteger | SqlNull,
  named_params?: XPathParameters | SqlNull,
): T | null;
export function xpath_eval(...args: Arguments): XPathResult {
  return evaluateSync(DEFAULT_SETTINGS, ...args);
}

export function evaluateSync(settings: Settings, ...args: Arguments): XPathResult {
  try {
    return resultOf(prepare('xpath_eval', settings, args));
  } catch (error) {
    throw asSqlError('xpath_eval', error);
  }
}
