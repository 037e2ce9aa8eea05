// 1.6: up to eight bytes of seven bits, big-endian, each with a "more" bit, and then a ninth of eight bits.
const MORE = 0x80;
const SHORT_BYTES = 8;

/** The offset just past the varint that starts at `at`. */
export function varintEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (bytes[end] >= MORE && end - at < SHORT_BYTES) end++;
  return end + 1;
}

/** The unsigned value of a varint. It is exact up to 2^53. */
export function readVarint(bytes: Uint8Array, at: number): number {
  let value = 0;
  for (let index = at; index < at + SHORT_BYTES; index++) {
    const byte = bytes[index];
    if (byte < MORE) return value * MORE + byte;
    value = value * MORE + (byte - MORE);
  }
  return value * 256 + bytes[at + SHORT_BYTES];
}

/** The exact signed value of a varint: a `bigint` only where a number would not do. */
export function readRowid(bytes: Uint8Array, at: number): number | bigint {
  const rough = readVarint(bytes, at);
  if (!(rough > Number.MAX_SAFE_INTEGER)) return rough;
  let value = 0n;
  for (let index = at, end = varintEnd(bytes, at); index < end; index++) {
    const byte = BigInt(bytes[index]);
    value = index - at < SHORT_BYTES ? (value << 7n) | (byte & 0x7fn) : (value << 8n) | byte;
  }
  return BigInt.asIntN(64, value);
}
