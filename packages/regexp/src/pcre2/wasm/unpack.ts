import { encodeLatin1 } from '../../latin1.js';
import { Reader } from './reader.js';

/**
 * Undoes `pack.ts`. The format is the total length, then pairs of a sized run of bytes and a copy of earlier
 * output, given as length and distance.
 */
export function unpack(base64: string): Uint8Array {
  const reader = new Reader(encodeLatin1(atob(base64)));
  const bytes = new Uint8Array(reader.number());
  for (let at = 0; !reader.done; ) {
    for (let left = reader.number(); left > 0; left--) bytes[at++] = reader.bytes[reader.position++];
    const end = at + reader.number();
    for (const distance = reader.number(); at < end; at++) bytes[at] = bytes[at - distance];
  }
  return bytes;
}
