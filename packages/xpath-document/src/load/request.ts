import { isBytes, isUrl } from '@virtuoso-builtins/types/internal';
import { badString, badText, badUri, notAllowed } from '../errors/loading.js';
import { nodeModules } from '../location/platform.js';
import { admit, scopeOf } from '../location/policy.js';
import { filePath, hasScheme, locate, resolveUri } from '../location/uri.js';
import { trustOrigin } from '../options/headers.js';
import { type ParseOptions, readsXml } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';
import type { Tree } from '../tree/tree.js';

/** A URI and its author. */
export interface UriReference {
  readonly uri: string;
  /** The document that it came out of, or `null` if the caller wrote it. */
  readonly from: Tree | null;
}

/** A call of `document()`, but for its first argument. */
export interface DocumentCall {
  /** The function's name, for messages. */
  readonly caller: string;
  /** `base_uri`: a string, or the document of a node. */
  readonly base: string | Tree | null;
  /** The context node's document, inside an expression. */
  readonly context: Tree | null;
  readonly options: ParseOptions;
}

/** One document to load: a URL that the policy has passed, or a text. */
export interface Request {
  readonly caller: string;
  /** Equal for requests that give the same tree. */
  readonly key: string | Uint8Array;
  readonly source: URL | string | Uint8Array;
  /** The prefixes that redirects must stay within, or `null` if the caller wrote the URL. */
  readonly within: readonly string[] | null;
  /** A string `base_uri`, made absolute. */
  readonly base: string | null;
  /** Whether the document takes `base` for its own URI. */
  readonly mirrorsBase: boolean;
  /** The URI to which HTML links on its origin become relative. */
  readonly linkBase: string | null;
  readonly options: ParseOptions;
}

/** Resolves the URIs and applies the loading rule. Gives one request per distinct URI, in argument order. */
export function documentRequests(
  settings: Settings,
  call: DocumentCall,
  references: readonly UriReference[],
): Request[] {
  const { caller } = call;
  const base = typeof call.base === 'string' ? baseUri(caller, call.base) : null;
  trustOrigin(settings.headers, base);
  const requests = new Map<string, Request>();
  for (const { uri: written, from } of references) {
    // White space around a URI in a document is layout. In the caller's path it may be part of a name.
    const uri = from === null ? written : written.trim();
    const named = resolve(caller, uri, base ?? implicitBase(call, from));
    // A relative URI has its origin from its base, which may be the end of a redirect.
    if (from === null && (hasScheme(uri) || implicitBase(call, from) === null))
      trustOrigin(settings.headers, named.href);
    const within = from && [...from.scopes, ...scopeOf(base), ...settings.allow];
    if (requests.has(named.href)) continue;
    const url = within === null ? named : admit(named, within);
    if (url === null) throw notAllowed(caller, named.href);
    if (!requests.has(url.href)) requests.set(url.href, urlRequest(call, url, within, base, hasScheme(uri)));
  }
  return [...requests.values()];
}

/** A request to parse a text as if it had come from `uri`. */
export function literalRequest(caller: string, given: unknown, uri: unknown, options: ParseOptions): Request {
  const text = isArrayBuffer(given) ? new Uint8Array(given) : given;
  if (typeof text !== 'string' && !isBytes(text)) throw badText(caller, text);
  const written = isUrl(uri) ? uri.href : (uri ?? '');
  if (typeof written !== 'string') throw badString(caller, 'the URI', written, 'a string or a URL');
  const base = baseUri(caller, written);
  const key = typeof text === 'string' ? `${options.key}${base} ${text}` : text;
  return { caller, key, source: text, within: null, base, mirrorsBase: true, linkBase: null, options };
}

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return typeof value === 'object' && /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value));
}

function urlRequest(
  { caller, options }: DocumentCall,
  url: URL,
  within: Request['within'],
  base: string | null,
  absolute: boolean,
): Request {
  const mirrorsBase = absolute && base !== null;
  // A base that only resolved the URI leaves no mark on the tree, so the same document is not loaded again for it.
  const marksTree = mirrorsBase || !readsXml(options.mode) || scopeOf(base)[0] !== scopeOf(url.href)[0];
  const key = `${url.href} ${marksTree ? base : null} ${mirrorsBase} ${options.key}`;
  return { caller, key, source: url, within, base, mirrorsBase, linkBase: base, options };
}

function implicitBase({ base, context }: DocumentCall, from: Tree | null): string | null {
  if (base !== null && typeof base !== 'string') return base.uri;
  return context?.uri ?? from?.uri ?? null;
}

function resolve(caller: string, uri: string, base: string | null): URL {
  if (uri === '' && base === null) throw badUri(caller, uri, 'an empty URI stands for the base, and there is none');
  const url = base === null ? locate(uri) : resolveUri(uri, base);
  if (url !== null) return url;
  const relative = base !== null && !hasScheme(uri);
  throw badUri(caller, uri, relative ? 'it does not resolve against its base' : 'it is not a valid URL');
}

/** `''` is no base. A directory stands for itself, though its name lacks the final slash that a URL would need. */
function baseUri(caller: string, text: string): string | null {
  if (text === '') return null;
  const url = resolve(caller, text, null);
  const path = url.protocol === 'file:' && !url.href.endsWith('/') ? filePath(url) : null;
  return path !== null && nodeModules()?.fs.existsSync(`${path}/`) ? `${url.href}/` : url.href;
}
