import { CODE_PAGES } from './code-pages.js';
import { textDecoder } from './platform.js';

// An encoding is its canonical name in upper case. UTF-16 and UTF-32 without LE or BE leave the order to the bytes.

/** Spellings that `TextDecoder` lacks or takes for another encoding, matched without case or punctuation. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^UTF8(?:QR)?$/, 'UTF-8'],
  [/^(?:UTF16|(?:ISO10646)?UCS2)(LE|BE)?$/, 'UTF-16$1'],
  [/^UNICODE$/, 'UTF-16'],
  [/^(?:UTF32|(?:ISO10646)?UCS4)(LE|BE)?$/, 'UTF-32$1'],
  [/^(?:(?:US|CS)?ASCII|US|ANSIX3419[68][86]|ISO646US)$/, 'US-ASCII'],
  [/^(?:ISO|(?:CSISO)?LATIN1|L1|ISOIR100|(?:IBM|CP)?819)$/, 'ISO-8859-1'],
  [/^(?:ISO)?8859(\d\d?)(?:19\d\d)?$/, 'ISO-8859-$1'],
  [/^LATIN([2-69])$/, 'L$1'],
  [/^LATIN7$/, 'ISO-8859-13'],
  [/^(?:LATIN8|L8|ISOCELTIC|ISOIR199)$/, 'ISO-8859-14'],
  [/^LATIN10$/, 'ISO-8859-16'],
  [/^(?:WINDOWS|WIN|CP|MS|IBM)?(125\d|874)$/, 'WINDOWS-$1'],
  [/^MSEE$/, 'WINDOWS-1250'],
  [/^MSCYRL$/, 'WINDOWS-1251'],
  [/^MSANSI$/, 'WINDOWS-1252'],
  [/^WINBALTRIM$/, 'WINDOWS-1257'],
  [/^(?:CS)?(?:IBM|CP|PC|PCP|PC8CODEPAGE)?(437|85[025]|866)(?:MULTILINGUAL)?$/, 'IBM$1'],
  [/^KOI8([RU])$/, 'KOI8-$1'],
  [/^(?:SHIFTJIS|(?:CP|MS|WINDOWS)932)$/, 'SHIFT_JIS'],
  [/^EUC(JP|KR)$/, 'EUC-$1'],
  [/^(?:EUCCN|(?:CP|MS|WINDOWS)936)$/, 'GBK'],
  [/^(?:CP|MS)949$/, 'EUC-KR'],
  [/^(?:CP|MS|WINDOWS)950$/, 'BIG5'],
  [/^MACROMAN$/, 'MACINTOSH'],
  [/^MAC(?:CYRILLIC|UKRAINIAN)$/, 'X-MAC-CYRILLIC'],
];

/** The encoding that a name stands for, or `null` if it is unknown. */
export function encodingNamed(label: string): string | null {
  const bare = label.toUpperCase().replace(/[\s_:.-]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  const name = alias === undefined ? label : bare.replace(...alias);
  if (/^(UTF-|US-ASCII$|ISO-8859-1$)/.test(name) && alias !== undefined) return name;
  if (Object.hasOwn(CODE_PAGES, name)) return name;
  try {
    return textDecoder(name).encoding.toUpperCase();
  } catch (error) {
    if ((error as Error).name === 'RangeError') return null;
    throw error;
  }
}

/** Whether an encoding gives ASCII characters more than a byte. */
export function isWide(encoding: string): boolean {
  return encoding.startsWith('UTF-16') || encoding.startsWith('UTF-32');
}
