const SURROGATE_MASK = 0xfc00;
export const FIRST_SURROGATE = 0xd800;
const FIRST_TRAIL = 0xdc00;
export const LAST_SURROGATE = 0xdfff;
export const LAST_BMP = 0xffff;
export const LAST_CODE_POINT = 0x10ffff;

export function isSurrogate(unit: number): boolean {
  return unit >= FIRST_SURROGATE && unit <= LAST_SURROGATE;
}

/** Whether `index` lies between the two halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return (
    index > 0 &&
    index < text.length &&
    (text.charCodeAt(index) & SURROGATE_MASK) === FIRST_TRAIL &&
    (text.charCodeAt(index - 1) & SURROGATE_MASK) === FIRST_SURROGATE
  );
}

/** The first character boundary at or after `index`. */
export function boundaryFrom(text: string, index: number): number {
  return splitsPair(text, index) ? index + 1 : index;
}
