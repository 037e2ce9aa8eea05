import type { SqlError } from '@virtuoso-builtins/types';
import { isAbortSignal, isMap, isUrl } from '@virtuoso-builtins/types/internal';
import { badOption } from '../errors/loading.js';
import { hasKnownScheme, locate } from '../location/uri.js';
import { headersOption, type PrivateHeaders } from './headers.js';
import { DEFAULT_XPATH_SETTINGS, readXPathOptions, type XPathOptions, type XPathSettings } from './xpath-options.js';

/** What `xml_context` binds its functions to. NULL gives any option its default. */
export interface XmlContextOptions extends XPathOptions {
  /** URL prefixes and directories from which documents may load DTDs, entities and other documents. */
  allow?: string | URL | readonly (string | URL)[] | null;
  /** Loads each URI once per context instead of once per call. Pass a `Map` to be able to clear it. */
  cache?: boolean | Map<string, unknown> | null;
  /** Replaces the global `fetch`, as for a proxy. Pass `init` on: it holds the signal and the headers. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | null;
  /** HTTP headers, sent only to the origins of URIs that you wrote. */
  headers?: Readonly<Record<string, string>> | Iterable<readonly [string, string]> | null;
  /** Aborts the loads in progress and refuses new ones. */
  signal?: AbortSignal | null;
  /** Hears of what does not stop a load: a skipped DTD, or a check set to `WARNING`. */
  onWarning?: ((warning: SqlError) => void) | null;
  /** The time that one HTTP resource may take, redirects and body included. 60,000 by default. */
  timeoutMs?: number | null;
  /** The size of a document, after decompression and with its entities expanded. 256 MiB by default. */
  maxBytes?: number | null;
  /** How deep elements, or entities, may nest. 20,000 by default. */
  maxDepth?: number | null;
  /** How many times its own size entities and attribute defaults may add to a document. 50 by default. */
  maxEntityRatio?: number | null;
}

/** The options, checked and with their defaults. */
export interface Settings extends XPathSettings {
  /** Absolute URLs. */
  readonly allow: readonly string[];
  readonly cache: Map<string, unknown> | null;
  readonly fetch: NonNullable<XmlContextOptions['fetch']> | null;
  readonly headers: PrivateHeaders | null;
  readonly signal: AbortSignal | null;
  readonly onWarning: NonNullable<XmlContextOptions['onWarning']> | null;
  readonly timeoutMs: number;
  readonly maxBytes: number;
  readonly maxDepth: number;
  readonly maxEntityRatio: number;
}

/** What the functions use outside a context. */
export const DEFAULT_SETTINGS: Settings = /* @__PURE__ */ Object.assign(
  {
    allow: [],
    cache: null,
    fetch: null,
    headers: null,
    signal: null,
    onWarning: null,
    timeoutMs: 60_000,
    maxBytes: 268_435_456,
    maxDepth: 20_000,
    maxEntityRatio: 50,
  },
  DEFAULT_XPATH_SETTINGS,
);

export function resolveSettings(given: XmlContextOptions | null | undefined): Settings {
  const options = given ?? {};
  if (typeof options !== 'object' || Array.isArray(options)) throw badOption('options', 'an object', options);
  // A misspelt limit must not pass for no limit.
  const known = Object.keys(DEFAULT_SETTINGS);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw badOption('an option', `one of ${known.join(', ')}`, unknown);
  return {
    ...readXPathOptions(options),
    allow: [options.allow ?? []].flat().map(allowedPrefix),
    cache: cacheOption(options.cache),
    fetch: callback('fetch', options.fetch),
    headers: headersOption(options.headers),
    signal: signalOption(options.signal),
    onWarning: callback('onWarning', options.onWarning),
    timeoutMs: limit(options, 'timeoutMs'),
    maxBytes: limit(options, 'maxBytes'),
    maxDepth: limit(options, 'maxDepth'),
    maxEntityRatio: limit(options, 'maxEntityRatio'),
  };
}

function allowedPrefix(entry: unknown): string {
  const text = isUrl(entry) ? entry.href : entry;
  const url = typeof text === 'string' && text !== '' ? locate(text) : null;
  if (url === null || !hasKnownScheme(url)) throw badOption('each item of allow', 'a URL or a directory', entry);
  return url.href;
}

function cacheOption(cache: unknown): Settings['cache'] {
  if (isMap(cache)) return cache as Map<string, unknown>;
  if (typeof (cache ?? false) !== 'boolean') throw badOption('cache', 'a boolean or a Map', cache);
  return cache ? new Map() : null;
}

function callback<T>(name: string, value: T | null = null): T | null {
  if (value !== null && typeof value !== 'function') throw badOption(name, 'a function', value);
  return value;
}

function signalOption(signal: AbortSignal | null = null): AbortSignal | null {
  if (signal === null || isAbortSignal(signal)) return signal;
  throw badOption('signal', 'an AbortSignal', signal);
}

function limit(options: XmlContextOptions, name: 'timeoutMs' | 'maxBytes' | 'maxDepth' | 'maxEntityRatio'): number {
  const value: unknown = options[name] ?? DEFAULT_SETTINGS[name];
  if ((typeof value === 'number' || typeof value === 'bigint') && value > 0) return Number(value);
  throw badOption(name, 'a positive number', value);
}
