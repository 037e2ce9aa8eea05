import { decode } from '../charsets/decoders.js';
import { innermostMessage, parseFailure, STREAMING_ADVICE, showUri } from '../errors/loading.js';
import { DIRTY_HTML_MODE } from '../options/parse-options.js';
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

/** Files that are often taken for XML or HTML, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [readonly number[], string])[] = [
  [[0x1f, 0x8b, 0x08], 'compressed with gzip twice; unpack it first'],
  [[0x50, 0x4b, 0x03, 0x04], 'a ZIP archive; unpack it first'],
  [[0x42, 0x5a, 0x68], 'compressed with bzip2; unpack it first, or pipe it through bzcat'],
  [[0xfd, 0x37, 0x7a, 0x58, 0x5a], 'compressed with xz; unpack it first, or pipe it through xzcat'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'compressed with Zstandard; unpack it first, or pipe it through zstdcat'],
  [[0x62, 0x70, 0x6c, 0x69, 0x73, 0x74, 0x30], 'a binary property list, not an XML one'],
  [[0x4c, 0x6f, 0xa7, 0x94], 'in EBCDIC, which is not supported'],
];

/** Decodes and drops the byte-order mark. Bytes that do not fit are an error, or if `lenient` U+FFFD and a warning. */
export function decodeText(reporter: Reporter, encoded: Encoded, chosen: Choice, lenient = false): string {
  const { bytes, uri } = encoded;
  const encoding = withByteOrder(chosen.encoding, bytes);
  const { text, fault } = decoding(reporter, encoded, () => decode(bytes, encoding));
  if (fault !== null) {
    const problem = misfit(encoded, { ...chosen, encoding }, bytes[fault.offset], fault.offset);
    const before = normalizeLineEnds(withoutMark(text.slice(0, fault.index)));
    const place = { text: before + text.slice(fault.index), index: before.length, uri };
    if (!lenient) throw reporter.error(problem, place);
    reporter.warn(problem, place);
  }
  return withoutMark(text);
}

/** Mode 2 refuses nothing, so it only warns. */
export function assertText(reporter: Reporter, { bytes, uri }: Encoded): void {
  const format = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (format === undefined) return;
  const { caller, options } = reporter.job;
  const problem = `${uri === null ? 'the text' : showUri(uri)} is ${format[1]}`;
  if (options.mode !== DIRTY_HTML_MODE) throw parseFailure(caller, problem, undefined, { uri });
  reporter.warn(problem, { text: '', index: 0, uri });
}

export function misfit(encoded: Encoded, { encoding, reason }: Choice, byte: number, offset: number): string {
  const shown = `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  const advice = encodingAdvice(encoded, 'WINDOWS-1252');
  return `byte ${shown} at offset ${offset} does not fit the encoding ${encoding} (${reason}); ${advice}`;
}

/** Words a failure of the platform's decoder. */
export function decoding<T>(reporter: Reporter, { uri }: Encoded, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const subject = uri === null ? 'the text' : showUri(uri);
    const reason = innermostMessage(error);
    const isTooLong =
      (error as { code?: unknown }).code === 'ERR_STRING_TOO_LONG' || reason === 'Invalid string length';
    const problem = isTooLong ? `is larger than the longest string; ${STREAMING_ADVICE}` : `is not decoded: ${reason}`;
    throw parseFailure(reporter.job.caller, `${subject} ${problem}`, error, { uri });
  }
}

export function encodingAdvice({ isEntity }: Encoded, example: string): string {
  if (isEntity) return `name the right one at the top of that file, as in <?xml encoding="${example}"?>`;
  return `name the right one in content_encoding, as in "!${example}"`;
}

/** A string from `readFile(path, 'utf8')` still has it. */
export function withoutMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

export function withByteOrder(encoding: string, bytes: Uint8Array): string {
  if (encoding !== 'UTF-16' && encoding !== 'UTF-32') return encoding;
  const shown = (byteOrderMark(bytes) ?? widePattern(bytes))?.encoding;
  return shown?.startsWith(encoding) ? shown : `${encoding}BE`;
}
