import { badCharacter, SERIALIZER } from '../errors.js';
import { joinText } from '../tree/children.js';
import {
  Ascii,
  Escape,
  type Escapes,
  IN_MARKUP,
  IN_TEXT,
  isXmlCharacter,
  NOT_PLAIN_TEXT,
  REFERENCES,
} from './characters.js';

enum Size {
  Buffer = 32_768,
  /** The most bytes that one UTF-16 unit can become: `&quot;`. */
  WidestUnit = 6,
  /** How many units are written between two checks for room. */
  Stretch = 1024,
  /** From this length on, searching text and linking it into the result is faster than copying it. */
  LongText = 256,
}

// Kept between calls, as making either takes longer than writing a small document.
let spareBytes: Uint8Array | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/**
 * Collects XML as UTF-8 in a small buffer, which becomes a string whenever it is full. One pass checks, escapes and
 * copies each character, and the garbage collector sees a few large strings instead of several for each node.
 */
export class Output {
  readonly bytes = spareBytes ?? new Uint8Array(Size.Buffer);
  length = 0;
  private flushed = '';

  constructor() {
    // A loaded node runs its own code while we write, and that may serialize too.
    spareBytes = undefined;
  }

  text(text: string): void {
    if (text.length >= Size.LongText && !NOT_PLAIN_TEXT.test(text))
      this.flushed = joinText(SERIALIZER, this.soFar(), text);
    else this.write(text, IN_TEXT);
  }

  /** Writes without escaping; the characters are still checked. */
  markup(text: string): void {
    this.write(text, IN_MARKUP);
  }

  write(text: string, escapes: Escapes): void {
    let index = 0;
    while (index < text.length) {
      const end = Math.min(text.length, index + Size.Stretch);
      if (!this.hasRoom(end - index)) this.soFar();
      index = this.encode(text, index, end, escapes);
    }
  }

  put(character: Ascii): void {
    if (!this.hasRoom(1)) this.soFar();
    this.bytes[this.length++] = character;
  }

  /** Whether so many UTF-16 units fit in the buffer, however they are escaped. */
  hasRoom(units: number): boolean {
    return this.length + units * Size.WidestUnit <= Size.Buffer;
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

  /** Needs room. Returns where it stopped: at `end`, or one further if a surrogate pair lies across it. */
  encode(text: string, start: number, end: number, escapes: Escapes): number {
    const { bytes } = this;
    let { length } = this;
    let index = start;
    for (; index < end; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= Ascii.End) {
        const code = text.codePointAt(index) as number;
        if (!isXmlCharacter(code)) throw badCharacter(text, index);
        length = putMultibyte(bytes, length, code);
        if (code !== unit) index++;
      } else if (escapes[unit] === Escape.Keep) {
        bytes[length++] = unit;
      } else {
        if (escapes[unit] === Escape.Forbidden) throw badCharacter(text, index);
        length = putAscii(bytes, length, REFERENCES[escapes[unit] - Escape.FirstReference]);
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
