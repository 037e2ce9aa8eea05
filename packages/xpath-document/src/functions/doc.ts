import type { SqlNull } from '@virtuoso-builtins/types';
import { isPlainObject } from '@virtuoso-builtins/types/internal';
import type { XmlNode } from '../node/xml-node.js';
import { type DocumentOptions, namedOptions } from '../options/named-options.js';
import { LENIENT_CONFIG } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import { type DocumentUri, loadAll } from './document.js';

/**
 * Loads one XML or HTML document from a file or a URL. Unlike `document`, it goes on with a warning if the DTD is
 * missing, unless it validates.
 *
 * @param uri - A URI, file path, `URL` or node. Of an array only the first item counts.
 * @param options - `mode`, `base`, `encoding`, `language`, `validate` and `dtd`.
 * @returns An array that holds the document node, or nothing if `uri` is an empty array.
 * @throws {@link SqlError} as `document` does, and `XL007` for an unknown option.
 *
 * @example
 * ```ts
 * import { doc } from '@virtuoso-builtins/xpath-document';
 *
 * const [greeting] = await doc('data:,<hello>world</hello>');
 * greeting.textContent; // => 'world'
 *
 * const [page] = await doc('data:text/html,<p>one<p>two', { mode: 'html5' });
 * String(page.documentElement?.lastChild); // => '<body><p>one</p><p>two</p></body>'
 * ```
 */
export function doc(uri: DocumentUri, options?: DocumentOptions | SqlNull): Promise<XmlNode[]>;
/** Loads one XML document. This form lets `uris.map(doc)` compile. */
export function doc(uri: DocumentUri): Promise<XmlNode[]>;
export function doc(...args: unknown[]): Promise<XmlNode[]> {
  return loadFirst(DEFAULT_SETTINGS, args);
}

export async function loadFirst(settings: Settings, [uri, named, list]: unknown[]): Promise<XmlNode[]> {
  // As a callback it gets an index, or a key and its collection.
  const isMapped = typeof named === 'number' || (list !== undefined && !isPlainObject(named));
  const { base, options } = namedOptions('doc', isMapped ? null : named, LENIENT_CONFIG);
  return loadAll(settings, 'doc', Array.isArray(uri) ? uri.slice(0, 1) : uri, base, options);
}
