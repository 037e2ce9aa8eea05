import type { SqlNull } from '@virtuoso-builtins/types';
import { isUrl } from '@virtuoso-builtins/types/internal';
import { badString } from '../errors/loading.js';
import type { WebStream } from '../io/chunks.js';
import type { XmlNode } from '../node/xml-node.js';
import { type DocumentOptions, namedOptions } from '../options/named-options.js';
import { LENIENT_CONFIG } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import { readRecords } from '../stream/read-records.js';

const CALLER = 'document_stream';

/** Where XML comes from: a file path or URL, a Node or web stream, or any asynchronous iterable of chunks. */
export type StreamSource = string | URL | AsyncIterable<Uint8Array | string> | WebStream;

/**
 * Reads XML of any size, record by record, in constant memory. It reads only as fast as the loop takes records, and
 * leaving the loop closes the source. gzip is unpacked.
 *
 * @param source - A file path, a URL, or a stream. To find its DTD, a stream needs the option `base`.
 * @param record_path - Child and descendant steps with name tests, such as `/dblp/*`, `//page` or
 * `/osm/node | /osm/way`.
 * @param options - As for `doc`. `mode` may be `'xml'` or `'recover'`.
 * @returns Each outermost match, as an element of a small document that holds only it and its ancestors.
 * @throws {@link SqlError} from the loop: as `doc` does, after the records before the fault; `XM029` for a bad
 * `record_path`; `FA008` for a record larger than `maxBytes`.
 *
 * @example
 * ```ts
 * import { document_stream, xpath_eval } from '@virtuoso-builtins/xpath-document';
 *
 * const source = 'data:,<shop city="Oslo"><item>tea</item><item>jam</item></shop>';
 * const found = [];
 * for await (const item of document_stream(source, '/shop/item')) {
 *   found.push(xpath_eval('concat(., " in ", ../@city)', item));
 * }
 * found; // => ['tea in Oslo', 'jam in Oslo']
 * ```
 */
export function document_stream(
  source: StreamSource,
  record_path: string,
  options?: DocumentOptions | SqlNull,
): AsyncIterableIterator<XmlNode> {
  return streamDocument(DEFAULT_SETTINGS, source, record_path, options);
}

export function streamDocument(
  settings: Settings,
  source: unknown,
  path: unknown,
  named: unknown,
): AsyncIterableIterator<XmlNode> {
  return readRecords(settings, isUrl(source) ? source.href : source, () => {
    const { base: given, options } = namedOptions(CALLER, named, LENIENT_CONFIG);
    const base = isUrl(given) ? given.href : (given ?? null);
    if (typeof path !== 'string') throw badString(CALLER, 'record_path', path);
    if (base !== null && typeof base !== 'string') throw badString(CALLER, 'base', base, 'a string or a URL');
    return { caller: CALLER, path, base, options };
  });
}
