const WORD = 4;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Cells are short and many, so a loop beats a call to native code. */
export function isSameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let difference = 0;
  if (length < WORD) {
    for (let at = 0; at < length; at++) difference |= a.getUint8(aStart + at) ^ b.getUint8(bStart + at);
    return difference === 0;
  }
  const last = length - WORD;
  for (let at = 0; at < last; at += WORD) difference |= a.getInt32(aStart + at, true) ^ b.getInt32(bStart + at, true);
  return difference === 0 && a.getInt32(aStart + last, true) === b.getInt32(bStart + last, true);
}
