import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { badUtf8, tooLong } from '../errors.js';
import { encodeLatin1 } from '../latin1.js';

/** Every host can hold a string of this length. */
const SURE_LENGTH = 2 ** 28 - 16;

/** The text of a string argument. Bytes are read as Latin-1, or strictly as UTF-8. */
export function decode(name: string, value: string | Uint8Array, utf8: boolean): string {
  if (typeof value === 'string') return value;
  try {
    return utf8 ? decodeUtf8(value) : decodeLatin1(value);
  } catch (cause) {
    const kind = (cause as Error).name;
    if (utf8 && (kind === 'TypeError' || kind === 'URIError')) throw badUtf8(name, cause);
    throw value.length > SURE_LENGTH ? tooLong(name, cause) : cause;
  }
}

export function encode(text: string, utf8: boolean): Uint8Array {
  if (!utf8) return encodeLatin1(text);
  return typeof TextEncoder === 'undefined'
    ? encodeLatin1(unescape(encodeURIComponent(text)))
    : new TextEncoder().encode(text);
}

/** Jest's jsdom has no `TextDecoder`. The functions for URIs are as strict, only slower. */
function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'undefined') return decodeURIComponent(escape(decodeLatin1(bytes)));
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
}
