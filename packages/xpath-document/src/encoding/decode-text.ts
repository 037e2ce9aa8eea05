import { decode } from '../charsets/decoders.js';
import type { Decoded } from '../charsets/platform.js';
import { parseFailure, showUri } from '../errors/loading.js';
import { normalizeLineEnds } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import { byteOrderMark, type Choice, startsWith, widePattern } from './choose.js';

/** Bytes to decode, and where they came from. */
export interface Encoded {
  readonly bytes: Uint8Array;
  readonly uri: string | null;
  /** The `charset` of their media type. */
  readonly charset: string | null;
  /** Whether they are a DTD or an entity, to which `content_encoding` does not apply. */
  readonly isEntity?: boolean;
}

/** Files that are often taken for XML, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [readonly number[], string])[] = [
  [[0x1f, 0x8b, 0x08], 'compressed with gzip; unpack it first'],
  [[0x50, 0x4b, 0x03, 0x04], 'a ZIP archive; unpack it first'],
  [[0x62, 0x70, 0x6c, 0x69, 0x73, 0x74, 0x30], 'a binary property list, not an XML one'],
  [[0x4c, 0x6f, 0xa7, 0x94], 'in EBCDIC, which is not supported'],
];

/** Decodes and drops the byte-order mark. Bytes that do not fit are an error, or if `lenient` U+FFFD and a warning. */
export function decodeText(reporter: Reporter, encoded: Encoded, chosen: Choice, lenient = false): string {
  const { bytes, uri } = encoded;
  const subject = uri === null ? 'the text' : showUri(uri);
  const format = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (format !== undefined && !lenient) throw parseFailure(reporter.job.caller, `${subject} is ${format[1]}`);
  const encoding = withByteOrder(chosen.encoding, bytes);
  let decoded: Decoded;
  try {
    decoded = decode(bytes, encoding);
  } catch (error) {
    throw parseFailure(reporter.job.caller, `${subject} is larger than the longest string`, error);
  }
  const { text, fault } = decoded;
  if (fault !== null) {
    const byte = `0x${bytes[fault.offset].toString(16).toUpperCase().padStart(2, '0')}`;
    const advice = encodingAdvice(encoded, 'WINDOWS-1252');
    const problem = `byte ${byte} at offset ${fault.offset} does not fit the encoding ${encoding} (${chosen.reason}); ${advice}`;
    const before = normalizeLineEnds(withoutMark(text.slice(0, fault.index)));
    const place = { text: before + text.slice(fault.index), index: before.length, uri };
    if (!lenient) throw reporter.error(problem, place);
    reporter.warn(problem, place);
  }
  return withoutMark(text);
}

export function encodingAdvice({ isEntity }: Encoded, example: string): string {
  if (isEntity) return `name the right one at the top of that file, as in <?xml encoding="${example}"?>`;
  return `name the right one in content_encoding, as in "!${example}"`;
}

/** A string from `readFile(path, 'utf8')` still has it. */
export function withoutMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function withByteOrder(encoding: string, bytes: Uint8Array): string {
  if (encoding !== 'UTF-16' && encoding !== 'UTF-32') return encoding;
  const shown = (byteOrderMark(bytes) ?? widePattern(bytes))?.encoding;
  return shown?.startsWith(encoding) ? shown : `${encoding}BE`;
}
