import { wholeLength } from '../charsets/boundary.js';
import { decode } from '../charsets/decoders.js';
import { REPLACEMENT, textDecoder } from '../charsets/platform.js';
import { codePointLabel, findIllegalCharacter } from '../source/characters.js';
import { LineCounter, type LineStart } from '../source/line-counter.js';
import type { Reporter } from '../source/reporter.js';
import { Pieces } from '../tree/pieces.js';

/**
 * Decoding never gives a lone surrogate. So a stray byte can stand in the text as this plus its value, and this
 * itself for bytes with no meaning, until one pass finds them among the other illegal characters.
 */
const MARK = 0xdc00;
const NO_MEANING = '\uDC00';

/** Mends the bytes and characters of one text, which may come in pieces. */
export class CharacterMender {
  private readonly reporter: Reporter;
  /** `null` for a text that came as a string. */
  readonly encoding: string | null;
  private start: LineStart | undefined;
  private claimsAscii: boolean;
  private windows1252: string | undefined;

  constructor(reporter: Reporter, encoding: string | null) {
    this.reporter = reporter;
    this.claimsAscii = encoding === 'US-ASCII';
    this.encoding = this.claimsAscii ? 'UTF-8' : encoding;
  }

  /** Decodes whole characters, and marks the bytes that do not fit. */
  decode(bytes: Uint8Array, isLast: boolean): string {
    const encoding = this.encoding as string;
    if (encoding !== 'UTF-8') {
      const { text, fault } = decode(bytes, encoding);
      return fault === null ? text : text.replaceAll(REPLACEMENT, NO_MEANING);
    }
    const length = isLast ? wholeLength(bytes, encoding) : bytes.length;
    return decodeUtf8(bytes.subarray(0, length)) + (length < bytes.length ? NO_MEANING : '');
  }

  /** Mends the next piece, whose line ends are normalized. */
  mend(text: string, isLast: boolean): string {
    const { reporter, start } = this;
    const warn = (problem: string, index: number) =>
      reporter.warn(problem, { text, start, index, uri: reporter.job.location });
    const foreign = this.claimsAscii ? text.search(/[^\0-\x7F]/) : -1;
    if (foreign >= 0) {
      warn('the text is not in US-ASCII, as it claims; it is read as UTF-8', foreign);
      this.claimsAscii = false;
    }
    const mended = new Pieces();
    let done = 0;
    for (let index = findIllegalCharacter(text); index >= 0; index = findIllegalCharacter(text, done)) {
      const [replacement, problem] = this.repairOf(text.charCodeAt(index));
      warn(problem, index);
      mended.add(text.slice(done, index) + replacement);
      done = index + 1;
    }
    mended.add(text.slice(done));
    if (!isLast) this.start = new LineCounter(text, start).placeOf(text.length);
    return mended.take();
  }

  private repairOf(code: number): [replacement: string, problem: string] {
    const { encoding } = this;
    if (encoding === null || code < MARK || code > MARK + 0xff) {
      return ['', `${codePointLabel(code)} is not a character that XML allows; it is dropped`];
    }
    if (code === MARK) return [REPLACEMENT, `some bytes do not fit the encoding ${encoding}; they become U+FFFD`];
    this.windows1252 ??= decode(
      new Uint8Array(0x100).map((_, byte) => byte),
      'WINDOWS-1252',
    ).text;
    const byte = `0x${(code - MARK).toString(16).toUpperCase()}`;
    return [this.windows1252[code - MARK], `byte ${byte} does not fit the encoding UTF-8; it is read as Windows-1252`];
  }
}

function decodeUtf8(bytes: Uint8Array): string {
  const decoder = textDecoder('UTF-8', { ignoreBOM: true });
  const whole = decoder.decode(bytes);
  if (!whole.includes(REPLACEMENT)) return whole;
  const text = new Pieces();
  let done = 0;
  for (let offset = 0; offset < bytes.length; ) {
    const length = sequenceLength(bytes, offset);
    if (length === 0) {
      if (offset > done) text.add(decoder.decode(bytes.subarray(done, offset)));
      text.add(String.fromCharCode(MARK + bytes[offset]));
      done = offset + 1;
    }
    offset += length || 1;
  }
  text.add(decoder.decode(bytes.subarray(done)));
  return text.take();
}

/** The length of the UTF-8 sequence at `offset`, or 0 if there is none (Unicode, table 3-7). */
function sequenceLength(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = bytes[offset + 1];
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if ((bytes[offset + next] & 0xc0) !== 0x80) return 0;
  return length;
}
