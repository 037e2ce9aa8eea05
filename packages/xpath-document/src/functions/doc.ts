import type { XmlNode } from '../node/xml-node.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import { type DocumentUri, loadDocuments } from './document.js';

/**
 * Loads one XML document: `document` with its defaults.
 *
 * @param uri - A URI, file path, `URL` or node. Of an array only the first item counts.
 * @returns An array that holds the document node, or nothing if `uri` is an empty array.
 * @throws {@link SqlError} as `document` does.
 *
 * @example
 * ```ts
 * import { doc } from '@virtuoso-builtins/xpath-document';
 *
 * const [greeting] = await doc('data:,<hello>world</hello>');
 * greeting.textContent; // => 'world'
 * ```
 */
export function doc(uri: DocumentUri): Promise<XmlNode[]> {
  return loadFirst(DEFAULT_SETTINGS, uri);
}

export function loadFirst(settings: Settings, uri: unknown): Promise<XmlNode[]> {
  return loadDocuments(settings, 'doc', [Array.isArray(uri) ? uri.slice(0, 1) : uri]);
}
