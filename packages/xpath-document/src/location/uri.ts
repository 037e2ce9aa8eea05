import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { encodeUtf8 } from '../charsets/platform.js';
import { nodeModules, pageUrl } from './platform.js';

// Two letters at least, so that a Windows drive is a path.
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

export function hasScheme(uri: string): boolean {
  return SCHEME.test(uri);
}

export function isHttp(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

export function hasKnownScheme(url: URL): boolean {
  return isHttp(url) || url.protocol === 'file:' || url.protocol === 'data:';
}

/** Resolves a URI reference and drops its fragment, and for a file its query. `null` if it is no URL. */
export function resolveUri(reference: string, base: string | null): URL | null {
  let url: URL;
  try {
    url = new URL(reference, base ?? undefined);
  } catch {
    return null;
  }
  url.hash = '';
  if (url.protocol === 'file:') url.search = '';
  return url;
}

/** Reads a string that has no base: without a scheme it is a file path, or in a browser relative to the page. */
export function locate(uriOrPath: string): URL | null {
  if (hasScheme(uriOrPath)) return resolveUri(uriOrPath, null);
  const node = nodeModules();
  return node ? new URL(node.url.pathToFileURL(uriOrPath).href) : resolveUri(uriOrPath, pageUrl());
}

/** The path of a `file:` URL. `null` for a URL that names none, and where there are no files. */
export function filePath(url: URL): string | null {
  try {
    // People write "100%.xml" in system ids, where the "%" is no escape.
    return nodeModules()?.url.fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25')) ?? null;
  } catch {
    return null;
  }
}

/** Escapes the bytes of a header, which `fetch` gives as one character each, before a URL encodes them again. */
export function percentEncodeBinary(text: string): string {
  return text.replace(/[\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Decodes `%XX` escapes in ASCII text to bytes. */
export function percentDecode(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const digits = text[index] === '%' ? text.slice(index + 1, index + 3) : '';
    const escaped = /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = escaped ? Number.parseInt(digits, 16) : bytes[index];
    if (escaped) index += 2;
  }
  return bytes.subarray(0, length);
}

/** Decodes `%XX` escapes to a string of one character a byte, as `atob` and `btoa` take them. */
export function percentDecodeBinary(text: string): string {
  return decodeLatin1(percentDecode(text));
}
