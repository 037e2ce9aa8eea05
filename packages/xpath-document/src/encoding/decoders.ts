import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { CODE_PAGES } from './code-pages.js';

/** Decoded text, with U+FFFD for bytes that do not fit. */
export interface Decoded {
  readonly text: string;
  /** The first such place, in the bytes and in the text. */
  readonly fault: { readonly offset: number; readonly index: number } | null;
}

const ASCII_LIMIT = 0x80;
const REPLACEMENT = '\uFFFD';
const SEARCH_CHUNK = 16_384;

export function decode(bytes: Uint8Array, encoding: string): Decoded {
  if (encoding === 'ISO-8859-1') return { text: decodeLatin1(bytes), fault: null };
  if (encoding === 'US-ASCII') return decodeSingleBytes(bytes, REPLACEMENT.repeat(ASCII_LIMIT));
  if (Object.hasOwn(CODE_PAGES, encoding)) return decodeSingleBytes(bytes, CODE_PAGES[encoding].join(''));
  if (encoding.startsWith('UTF-32')) return decodeUtf32(bytes, encoding === 'UTF-32LE');
  // The Encoding Standard reads GBK as its superset. Node does not, and would give private characters.
  return decodeOnPlatform(bytes, encoding === 'GBK' ? 'GB18030' : encoding);
}

function decodeSingleBytes(bytes: Uint8Array, upperHalf: string): Decoded {
  const text = decodeLatin1(bytes).replace(/[\x80-\xFF]/g, (byte) => upperHalf[byte.charCodeAt(0) - ASCII_LIMIT]);
  const index = text.indexOf(REPLACEMENT);
  return { text, fault: index < 0 ? null : { offset: index, index } };
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  let chunk: number[] = [];
  let fault: Decoded['fault'] = null;
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = offset + 4 > bytes.length ? -1 : view.getUint32(offset, littleEndian);
    const fits = codePoint >= 0 && codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);
    if (!fits || chunk.length === SEARCH_CHUNK) {
      text += String.fromCodePoint(...chunk);
      chunk = [];
    }
    if (!fits) fault ??= { offset, index: text.length };
    chunk.push(fits ? codePoint : REPLACEMENT.charCodeAt(0));
  }
  return { text: text + String.fromCodePoint(...chunk), fault };
}

function decodeOnPlatform(bytes: Uint8Array, encoding: string): Decoded {
  let text: string;
  try {
    text = decodeWhole(bytes, encoding, true);
  } catch {
    return { text: decodeWhole(bytes, encoding, false), fault: findFault(bytes, encoding, () => false) };
  }
  // Node lacks the Windows extension of EUC-KR and the Hong Kong one of Big5, and makes these of their bytes.
  const misread = { 'EUC-KR': /[\x80-\x9F]/g, BIG5: /[\uE000-\uF8FF]/g }[encoding];
  if (misread === undefined || text.search(misread) < 0) return { text, fault: null };
  const fault = findFault(bytes, encoding, (part) => part.search(misread) >= 0);
  return { text: text.replace(misread, REPLACEMENT), fault };
}

function decodeWhole(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign and curly quotes.
  return encoding === 'WINDOWS-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** `TextDecoder` does not say where it failed. One pass finds the chunk, and a second the byte in it. */
function findFault(bytes: Uint8Array, encoding: string, isMisread: (text: string) => boolean): Decoded['fault'] {
  const advance = (singleStepsFrom: number) => {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    const good = { offset: 0, index: 0 };
    try {
      for (let start = 0, end = 0; start < bytes.length; start = end) {
        const step = start + SEARCH_CHUNK > singleStepsFrom ? 1 : SEARCH_CHUNK;
        end = start + step;
        const text = decoder.decode(bytes.subarray(start, end), { stream: true });
        if (isMisread(text)) break;
        if (text !== '') good.offset = end;
        good.index += text.length;
      }
    } catch {
      // The place after the last whole character is the answer.
    }
    return good;
  };
  return advance(Math.min(advance(Number.POSITIVE_INFINITY).offset, bytes.length) - 1);
}
