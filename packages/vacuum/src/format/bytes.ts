// Cells are short and many. A loop beats a call to native code, except to copy the longer ones.
const WORD = 4;
const LONGEST_LOOPED_COPY = 64;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function copyBytes(source: DataView, from: number, target: Uint8Array, to: number, length: number): void {
  if (length > LONGEST_LOOPED_COPY) target.set(new Uint8Array(source.buffer, source.byteOffset + from, length), to);
  else for (let at = 0; at < length; at++) target[to + at] = source.getUint8(from + at);
}

export function isSameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let at = 0;
  for (; at + WORD <= length; at += WORD)
    if (a.getInt32(aStart + at, true) !== b.getInt32(bStart + at, true)) return false;
  for (; at < length; at++) if (a.getUint8(aStart + at) !== b.getUint8(bStart + at)) return false;
  return true;
}
