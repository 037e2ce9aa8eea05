// As plain base64 the module would be 440 kB, which takes a bundle past the size at which bundlers warn. No host
// inflates synchronously, and this LZ77 needs a decoder of ten lines where deflate would need a dependency.
import { concat, encodeNumber, encodeSized } from './wasm-format.js';

const MIN_COPY = 6;
/** How many earlier places with the same start are tried. */
const CANDIDATES = 48;

/** Compresses bytes into the base64 text that `unpack` reads. */
export function pack(input: Uint8Array): string {
  const bytes = Buffer.from(input);
  const places = new Map<number, number[]>();
  const parts: (Uint8Array | number[])[] = [encodeNumber(bytes.length)];
  let written = 0;
  for (let at = 0; at + MIN_COPY <= bytes.length; at++) {
    const key = bytes.readUIntLE(at, MIN_COPY);
    const earlier = places.get(key) ?? [];
    if (at >= written && earlier.length > 0) {
      const { length, distance } = longestCopy(bytes, at, earlier.slice(-CANDIDATES));
      parts.push(encodeSized(bytes.subarray(written, at)), encodeNumber(length), encodeNumber(distance));
      written = at + length;
    }
    if (earlier.push(at) === 1) places.set(key, earlier);
  }
  parts.push(encodeSized(bytes.subarray(written)), [0, 0]);
  return Buffer.from(concat(parts)).toString('base64');
}

function longestCopy(bytes: Uint8Array, at: number, starts: readonly number[]): { length: number; distance: number } {
  let best = { length: 0, distance: 0 };
  for (const start of starts) {
    let length = MIN_COPY;
    while (at + length < bytes.length && bytes[start + length] === bytes[at + length]) length++;
    if (length >= best.length) best = { length, distance: at - start };
  }
  return best;
}
