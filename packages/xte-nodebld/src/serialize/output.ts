import { badCharacter, SERIALIZER } from '../errors.js';
import { joinText } from '../tree/children.js';
import {
  ASCII_END,
  type Escapes,
  FORBIDDEN,
  IN_MARKUP,
  IN_TEXT,
  isXmlCharacter,
  KEEP,
  NOT_PLAIN_TEXT,
  REFERENCES,
} from './characters.js';

const CAPACITY = 32_768;
/** The most that one UTF-16 unit can become: `&quot;`. */
const WIDEST = 6;
/** How many units are written between two checks for room. */
const STRETCH = 1024;
/** From this length on, searching text and linking it into the result is faster than copying it. */
const LONG_TEXT = 256;

// Kept between calls, as making either takes longer than writing a small document.
let spareBytes: Uint8Array | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/**
 * Collects XML as UTF-8 in a small buffer, which becomes a string whenever it is full. One pass checks, escapes and
 * copies each character, and the garbage collector sees a few large strings instead of several for each node.
 */
export class Output {
  private readonly bytes = spareBytes ?? new Uint8Array(CAPACITY);
  private length = 0;
  private flushed = '';

  constructor() {
    // A loaded node runs its own code while we write, and that may serialize too.
    spareBytes = undefined;
  }

  text(text: string): void {
    if (text.length >= LONG_TEXT && !NOT_PLAIN_TEXT.test(text)) this.flushed = joinText(SERIALIZER, this.soFar(), text);
    else this.write(text, IN_TEXT);
  }

  /** Writes without escaping; the characters are still checked. */
  markup(text: string): void {
    this.write(text, IN_MARKUP);
  }

  write(text: string, escapes: Escapes): void {
    let index = 0;
    while (index < text.length) {
      const end = Math.min(text.length, index + STRETCH);
      if (this.length + (end - index) * WIDEST > CAPACITY) this.soFar();
      index = this.encode(text, index, end, escapes);
    }
  }

  /** Everything written up to now. */
  soFar(): string {
    if (this.length > 0) {
      decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
      this.flushed = joinText(SERIALIZER, this.flushed, decoder.decode(this.bytes.subarray(0, this.length)));
      this.length = 0;
    }
    return this.flushed;
  }

  finish(): string {
    spareBytes = this.bytes;
    return this.soFar();
  }

  /** Returns where it stopped: at `end`, or one further if a surrogate pair lies across it. */
  private encode(text: string, start: number, end: number, escapes: Escapes): number {
    const { bytes } = this;
    let { length } = this;
    let index = start;
    for (; index < end; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= ASCII_END) {
        const code = text.codePointAt(index) as number;
        if (!isXmlCharacter(code)) throw badCharacter(text, index);
        length = putMultibyte(bytes, length, code);
        if (code !== unit) index++;
      } else if (escapes[unit] === KEEP) {
        bytes[length++] = unit;
      } else {
        if (escapes[unit] === FORBIDDEN) throw badCharacter(text, index);
        length = putAscii(bytes, length, REFERENCES[escapes[unit]]);
      }
    }
    this.length = length;
    return index;
  }
}

function putAscii(bytes: Uint8Array, offset: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[offset + index] = text.charCodeAt(index);
  return offset + text.length;
}

/** RFC 3629, section 3. */
function putMultibyte(bytes: Uint8Array, offset: number, code: number): number {
  let at = offset;
  if (code < 0x800) {
    bytes[at++] = 0xc0 | (code >> 6);
  } else {
    if (code < 0x10000) {
      bytes[at++] = 0xe0 | (code >> 12);
    } else {
      bytes[at++] = 0xf0 | (code >> 18);
      bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
    }
    bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (code & 0x3f);
  return at;
}
