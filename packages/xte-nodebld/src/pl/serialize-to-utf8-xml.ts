import { decodeLatin1, isBytes } from '@virtuoso-builtins/types/internal';
import { serialize_to_UTF8_xml as serialize } from '../index.js';
import { isEntity } from '../tree/entity.js';

const ATTRIBUTE = 2;

/**
 * Writes a tree or node as XML. As on the server, a string or an attribute's value comes back as it is, not escaped:
 * PL calls this function to get plain UTF-8 out of any result of `xpath_eval`.
 *
 * @example
 * ```ts
 * import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld/pl';
 *
 * serialize_to_UTF8_xml('?a=1&b=2'); // => '?a=1&b=2'
 * serialize_to_UTF8_xml([['link'], '?a=1&b=2']); // => '<link>?a=1&amp;b=2</link>'
 * ```
 */
export const serialize_to_UTF8_xml = ((tree: unknown, ...rest: unknown[]) => {
  if (typeof tree === 'string') return tree;
  if (isBytes(tree)) return decodeLatin1(tree);
  if (isEntity(tree) && tree.nodeType === ATTRIBUTE) return tree.toXte();
  return (serialize as (...args: unknown[]) => string | null)(tree, ...rest);
}) as typeof serialize;
