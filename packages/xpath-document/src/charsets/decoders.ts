import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { CODE_PAGES } from './code-pages.js';
import { decodeKorean } from './korean.js';
import { type Decoded, decodeOnPlatform, REPLACEMENT } from './platform.js';

const ASCII_LIMIT = 0x80;
const MAX_ARGUMENTS = 16_384;

export function decode(bytes: Uint8Array, encoding: string): Decoded {
  if (encoding === 'ISO-8859-1') return { text: decodeLatin1(bytes), fault: null };
  if (encoding === 'US-ASCII') return decodeSingleBytes(bytes, REPLACEMENT.repeat(ASCII_LIMIT));
  if (Object.hasOwn(CODE_PAGES, encoding)) return decodeSingleBytes(bytes, CODE_PAGES[encoding].join(''));
  if (encoding.startsWith('UTF-32')) return decodeUtf32(bytes, encoding === 'UTF-32LE');
  if (encoding === 'EUC-KR') return decodeKorean(bytes);
  // The Encoding Standard reads GBK as its superset. Node does not, and would give private characters.
  return decodeOnPlatform(bytes, encoding === 'GBK' ? 'GB18030' : encoding);
}

function decodeSingleBytes(bytes: Uint8Array, upperHalf: string): Decoded {
  const widen = (byte: number) => (byte < ASCII_LIMIT ? byte : upperHalf.charCodeAt(byte - ASCII_LIMIT));
  let text = '';
  for (let start = 0; start < bytes.length; start += MAX_ARGUMENTS) {
    const units = new Uint16Array(bytes.subarray(start, start + MAX_ARGUMENTS)).map(widen);
    text += Reflect.apply(String.fromCharCode, null, units);
  }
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
    if (!fits || chunk.length === MAX_ARGUMENTS) {
      text += String.fromCodePoint(...chunk);
      chunk = [];
    }
    if (!fits) fault ??= { offset, index: text.length };
    chunk.push(fits ? codePoint : REPLACEMENT.charCodeAt(0));
  }
  return { text: text + String.fromCodePoint(...chunk), fault };
}
