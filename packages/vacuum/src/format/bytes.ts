// Cells are short and many. A loop beats a call to native code, except to copy the longer ones.
const WORD = 4;
const LONGEST_LOOPED_COPY = 256;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function copyBytes(source: DataView, from: number, target: DataView, to: number, length: number): void {
  if (length > LONGEST_LOOPED_COPY) {
    const bytes = new Uint8Array(source.buffer, source.byteOffset + from, length);
    new Uint8Array(target.buffer, target.byteOffset + to, length).set(bytes);
    return;
  }
  let at = 0;
  for (; at + WORD <= length; at += WORD) target.setInt32(to + at, source.getInt32(from + at, true), true);
  for (; at < length; at++) target.setUint8(to + at, source.getUint8(from + at));
}

export function isSameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let at = 0;
  for (; at + WORD <= length; at += WORD)
    if (a.getInt32(aStart + at, true) !== b.getInt32(bStart + at, true)) return false;
  for (; at < length; at++) if (a.getUint8(aStart + at) !== b.getUint8(bStart + at)) return false;
  return true;
}
