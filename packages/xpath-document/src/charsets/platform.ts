import { SqlError } from '@virtuoso-builtins/types';

/** Decoded text, with U+FFFD for bytes that do not fit. */
export interface Decoded {
  readonly text: string;
  /** The first such place, in the bytes and in the text. */
  readonly fault: { readonly offset: number; readonly index: number } | null;
}

export const REPLACEMENT = '\uFFFD';
const STREAM_CHUNK = 16_777_216;
const SEARCH_CHUNK = 16_384;

/** The global decoder, or Node's where that is hidden, as in Jest's jsdom. */
export function textDecoder(
  label: string,
  options?: { fatal?: boolean; ignoreBOM?: boolean },
): InstanceType<typeof TextDecoder> {
  const Decoder = globalThis.TextDecoder ?? globalThis.process?.getBuiltinModule?.('node:util').TextDecoder;
  if (Decoder === undefined)
    throw new SqlError('22007', 'XM003', 'bytes cannot be decoded, as this platform has no TextDecoder');
  return new Decoder(label, options);
}

export function encodeUtf8(text: string): Uint8Array {
  const Encoder = globalThis.TextEncoder ?? globalThis.process.getBuiltinModule('node:util').TextEncoder;
  return new Encoder().encode(text);
}

/** The text, or `null` if some bytes do not fit. */
export function decodeIfValid(bytes: Uint8Array, encoding: string): string | null {
  try {
    return decodeWhole(bytes, encoding, true);
  } catch (error) {
    if (isMisfit(error)) return null;
    throw error;
  }
}

/** The Encoding Standard has a fatal decoder throw a `TypeError`. */
function isMisfit(error: unknown): boolean {
  return (error as Error).name === 'TypeError';
}

export function decodeOnPlatform(bytes: Uint8Array, encoding: string): Decoded {
  const text = decodeIfValid(bytes, encoding);
  if (text === null)
    return { text: decodeWhole(bytes, encoding, false), fault: findFault(bytes, encoding, () => false) };
  // Node makes these of stray EUC-KR bytes, and of Big5's Hong Kong extension, which it lacks.
  const misread = { 'EUC-KR': /[\x80-\x9F]/g, BIG5: /[\uE000-\uF8FF]/g }[encoding];
  if (misread === undefined || text.search(misread) < 0) return { text, fault: null };
  const fault = findFault(bytes, encoding, (part) => part.search(misread) >= 0);
  return { text: text.replace(misread, REPLACEMENT), fault };
}

function decodeWhole(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = textDecoder(encoding, { fatal, ignoreBOM: true });
  if (encoding === 'UTF-8') return decoder.decode(bytes);
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, and fails on large inputs in other encodings.
  let text = '';
  for (let start = 0; start < bytes.length; start += STREAM_CHUNK) {
    text += decoder.decode(bytes.subarray(start, start + STREAM_CHUNK), { stream: true });
  }
  return text + decoder.decode();
}

/** `TextDecoder` does not say where it failed. One pass finds the chunk, and a second the byte in it. */
function findFault(bytes: Uint8Array, encoding: string, isMisread: (text: string) => boolean): Decoded['fault'] {
  const advance = (singleStepsFrom: number) => {
    const decoder = textDecoder(encoding, { fatal: true, ignoreBOM: true });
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
    } catch (error) {
      // The place after the last whole character is the answer.
      if (!isMisfit(error)) throw error;
    }
    return good;
  };
  return advance(Math.min(advance(Number.POSITIVE_INFINITY).offset, bytes.length) - 1);
}
