import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { badUtf8, tooLong } from '../errors.js';
import { encodeLatin1 } from '../latin1.js';

/** The text of a string argument. Bytes are read as Latin-1, or strictly as UTF-8. */
export function decode(name: string, value: string | Uint8Array, utf8: boolean): string {
  if (typeof value === 'string') return value;
  try {
    return utf8 ? new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(value) : decodeLatin1(value);
  } catch (cause) {
    throw (cause as Error).name === 'TypeError' ? badUtf8(name, cause) : tooLong(name, cause);
  }
}

export function encode(text: string, utf8: boolean): Uint8Array {
  return utf8 ? new TextEncoder().encode(text) : encodeLatin1(text);
}
