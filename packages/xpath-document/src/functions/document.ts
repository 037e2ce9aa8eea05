import type { SqlNull } from '@virtuoso-builtins/types';
import { isUrl } from '@virtuoso-builtins/types/internal';
import { badBase, badString, tooManyArguments } from '../errors/loading.js';
import { Loader } from '../load/loader.js';
import { type DocumentCall, documentRequests, type UriReference } from '../load/request.js';
import { isXmlNode, nodeAt, type XmlNode } from '../node/xml-node.js';
import {
  documentOptions,
  MAX_DOCUMENT_ARGUMENTS,
  type ParseOptions,
  type ParserMode,
} from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';

/** Where a document is: a URI or file path, a `URL`, a node whose text is a URI, or an array of them. */
export type DocumentUri = string | URL | XmlNode | readonly (string | URL | XmlNode)[];

/**
 * Loads XML or HTML documents from files, `http:`, `https:` or `data:` URLs.
 *
 * A URI that you write always loads. One that comes out of a document (its DTD, an entity, a node given here) loads
 * only from that document's origin or folder; `xml_context({ allow })` widens that.
 *
 * @param document_uri - A string with no scheme and no base is a file path. An array's documents load concurrently.
 * @param base_uri - Resolves a relative `document_uri`; a node stands for its document's URI. A string beside an
 * absolute `document_uri` is where the document's DTD and entities are looked for, as when reading from a mirror.
 * @param parser_mode - 0 for XML (the default), 1 for valid HTML, 2 for any HTML, `'html5'` or `'recover'`.
 * @param content_encoding - For XML, the encoding if nothing else names one; with a leading `!`, whatever does.
 * @param content_language - What `lang()` sees where no `xml:lang` is in scope.
 * @param dtd_validator_config - `Name=VALUE` pairs, such as `'Validation=RIGOROUS'`. The default,
 * `'Include=ERROR IdCache=ENABLE'`, reads the external DTD and does not validate.
 * @returns One document node for each distinct URI, in argument order.
 * @throws {@link SqlError} `XM003` with the line and column if a document does not parse, `FA005` for a missing
 * file, `XL001` for a URI that may not load, `XL004` for a failing HTTP status.
 *
 * @example
 * ```ts
 * import { document, xpath_eval } from '@virtuoso-builtins/xpath-document';
 *
 * const [prices] = await document('data:text/xml,<prices><item cost="7"/><item cost="5"/></prices>');
 * xpath_eval('sum(//@cost)', prices); // => 12
 *
 * const [page] = await document('data:text/html,<UL><LI>tea<LI>milk</UL>', null, 1);
 * xpath_eval('count(//li)', page); // => 2
 * ```
 */
export function document(
  document_uri: DocumentUri,
  base_uri?: DocumentUri | SqlNull,
  parser_mode?: ParserMode | SqlNull,
  content_encoding?: string | SqlNull,
  content_language?: string | SqlNull,
  dtd_validator_config?: string | SqlNull,
): Promise<XmlNode[]>;
export function document(...args: unknown[]): Promise<XmlNode[]> {
  return loadDocuments(DEFAULT_SETTINGS, 'document', args);
}

export async function loadDocuments(settings: Settings, caller: string, args: unknown[]): Promise<XmlNode[]> {
  if (args.length > MAX_DOCUMENT_ARGUMENTS) throw tooManyArguments(caller, args.length);
  const [uris, base, ...rest] = args;
  return loadAll(settings, caller, uris, base, documentOptions(caller, ...rest));
}

export async function loadAll(
  settings: Settings,
  caller: string,
  uris: unknown,
  base: unknown,
  options: ParseOptions,
): Promise<XmlNode[]> {
  const references = Array.from(Array.isArray(uris) ? uris : [uris], (uri) => reference(caller, uri));
  const call = { caller, base: baseArgument(caller, base), context: null, options };
  const trees = await new Loader(settings).load(documentRequests(settings, call, references));
  return trees.map((tree) => nodeAt(tree, 0));
}

function reference(caller: string, uri: unknown): UriReference {
  if (isXmlNode(uri)) return { uri: uri.textContent, from: uri.tree };
  if (typeof uri === 'string' || isUrl(uri)) return { uri: String(uri), from: null };
  throw badString(caller, 'document_uri', uri, 'a string, a URL, a node or an array of them');
}

function baseArgument(caller: string, base: unknown = null): DocumentCall['base'] {
  if (base === null) return null;
  const first: unknown = Array.isArray(base) ? base[0] : base;
  if (isXmlNode(first)) return first.tree;
  if (typeof first === 'string' || isUrl(first)) return String(first);
  throw badBase(caller, base);
}
