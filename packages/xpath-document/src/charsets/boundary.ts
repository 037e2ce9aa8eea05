const ESCAPE = 0x1b;
const ESCAPE_LENGTH = 3;
const DOLLAR = 0x24;
const LETTER_B = 0x42;
/** No byte below the digits is ever part of a longer character. */
const DIGIT_ZERO = 0x30;
const DIGIT_NINE = 0x39;

/** The length of the character that a byte begins, given the byte after it. */
type Width = (lead: number, next: number) => number;

const pairs: Width = (lead) => (lead > 0x80 ? 2 : 1);
const chinese: Width = (lead, next) => (lead <= 0x80 ? 1 : next >= DIGIT_ZERO && next <= DIGIT_NINE ? 4 : 2);

const WIDTHS: Readonly<Record<string, Width | undefined>> = {
  SHIFT_JIS: (lead) => (lead > 0x80 && (lead < 0xa0 || lead >= 0xe0) ? 2 : 1),
  'EUC-JP': (lead) => (lead === 0x8f ? 3 : lead > 0x80 ? 2 : 1),
  'EUC-KR': pairs,
  BIG5: pairs,
  GBK: chinese,
  GB18030: chinese,
};

/** How many of the bytes, which start with a character, make whole ones. */
export function wholeLength(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding === 'UTF-8') return wholeUtf8(bytes);
  if (encoding.startsWith('UTF-32')) return length - (length % 4);
  if (encoding.startsWith('UTF-16')) {
    const even = length - (length % 2);
    const isHighSurrogate = (bytes[even - (encoding === 'UTF-16LE' ? 1 : 2)] & 0xfc) === 0xd8;
    return isHighSurrogate ? even - 2 : even;
  }
  if (encoding === 'ISO-2022-JP') return wholeShifted(bytes);
  const width = WIDTHS[encoding];
  if (width === undefined) return length;
  let start = length;
  while (start > 0 && bytes[start - 1] >= DIGIT_ZERO) start--;
  for (let end = start; end <= length; end += width(bytes[end], bytes[end + 1])) start = end;
  return start;
}

/** The bytes that bring a fresh decoder into the state in which to go on at `cut`. Only ISO-2022-JP has any. */
export function shiftState(bytes: Uint8Array, cut: number, encoding: string): Uint8Array {
  const shift = encoding === 'ISO-2022-JP' && cut < bytes.length ? bytes.lastIndexOf(ESCAPE, cut) : -1;
  return shift < 0 || shift === cut ? bytes.subarray(0, 0) : bytes.subarray(shift, shift + ESCAPE_LENGTH);
}

function wholeUtf8(bytes: Uint8Array): number {
  const { length } = bytes;
  let lead = length - 1;
  while (lead > length - 3 && (bytes[lead] & 0xc0) === 0x80) lead--;
  const width = bytes[lead] >= 0xf0 ? 4 : bytes[lead] >= 0xe0 ? 3 : bytes[lead] >= 0xc0 ? 2 : 1;
  return lead + width > length ? lead : length;
}

/** Two escape sequences in a row are an error, so outside ASCII a character stays behind to follow the repeated one. */
function wholeShifted(bytes: Uint8Array): number {
  const shift = bytes.lastIndexOf(ESCAPE);
  if (shift < 0) return bytes.length;
  const start = shift + ESCAPE_LENGTH;
  const width = bytes[shift + 1] === DOLLAR ? 2 : 1;
  const characters = Math.floor((bytes.length - start) / width);
  if (characters > 0 && width === 1 && bytes[shift + 2] === LETTER_B) return bytes.length;
  return characters > 1 ? start + (characters - 1) * width : shift;
}
