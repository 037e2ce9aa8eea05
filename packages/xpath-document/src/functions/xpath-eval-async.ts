import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import type { XPathItem } from '../options/xpath-options.js';
import { type Arguments, asSqlError, awaitedResultOf, prepare, type XPathResult } from '../xpath/evaluation.js';
import type { XPathParameters } from '../xpath/runtime/variables.js';

/**
 * As `xpath_eval` with index 0, but `document()` inside the expression may also load over HTTP.
 *
 * @example
 * ```ts
 * import { xml_context } from '@virtuoso-builtins/xpath-document';
 *
 * const xml = xml_context({ fetch: async (url) => new Response(`<page>${new URL(url).pathname}</page>`) });
 * const index = xml.xtree_doc('<index><a href="one"/><a href="two"/></index>', 0, 'https://example.com/');
 * const pages = await xml.xpath_eval_async('document(//@href)/page/text()', index, 0);
 * pages.map(String); // => ['/one', '/two']
 * ```
 */
export function xpath_eval_async<T extends XPathItem = XPathItem>(
  expression: SqlString,
  node: XPathItem,
  index: 0 | 0n,
  named_params?: XPathParameters | SqlNull,
): Promise<T[]>;
/**
 * As `xpath_eval`, but `document()` inside the expression may also load over HTTP. The evaluation pauses at each load
 * and goes on from there. The documents of one call of `document()` load concurrently.
 *
 * @param node - The context node. The type lets any result through, and `SR003` refuses one that is no node.
 * @param index - Which result to give, counting from 1, the default. 0 gives an array of all.
 * @param named_params - The variables, as `['name', value, …]` or an object.
 * @returns A node, string, number or boolean, or `null` if there are fewer results. Any failure rejects the promise.
 *
 * @example
 * ```ts
 * import { xpath_eval_async, xtree_doc } from '@virtuoso-builtins/xpath-document';
 *
 * const order = xtree_doc('<order euros="20"/>');
 * const rates = 'data:,<rates usd="1.5"/>';
 * await xpath_eval_async('/order/@euros * document($rates)/rates/@usd', order, 1, { rates }); // => 30
 * ```
 */
export function xpath_eval_async<T extends XPathItem = XPathItem>(
  expression: SqlString,
  node: XPathItem,
  index?: SqlInteger | SqlNull,
  named_params?: XPathParameters | SqlNull,
): Promise<T | null>;
export function xpath_eval_async(...args: Arguments): Promise<XPathResult> {
  return evaluateAsync(DEFAULT_SETTINGS, ...args);
}

export async function evaluateAsync(settings: Settings, ...args: Arguments): Promise<XPathResult> {
  try {
    return await awaitedResultOf(prepare('xpath_eval_async', settings, args));
  } catch (error) {
    throw asSqlError('xpath_eval_async', error);
  }
}
