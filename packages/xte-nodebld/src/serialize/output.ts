import { badCharacter, SERIALIZER } from '../errors.js';
import { joinText } from '../tree/children.js';
import { IN_MARKUP, isShortAndPlain, isXmlCharacter, referenceTo } from './characters.js';

export const CHUNK_LENGTH = 8192;

/**
 * Collects the XML. Engines keep a sum of strings as a rope, with an object for each piece. Reading the rope makes it
 * one flat string, and doing so for every chunk lets those objects die young, which halves the time for a large tree.
 */
export class Output {
  private done = '';
  private chunk = '';
  private taken = false;

  /** Adds markup that is known to be well-formed. */
  add(markup: string): void {
    this.chunk = joinText(SERIALIZER, this.chunk, markup);
  }

  /** Checks text, and escapes the characters at which `stops`, a pattern of characters.ts, stops. */
  write(text: string, stops: RegExp): void {
    this.add(isShortAndPlain(text) ? text : this.writeUpToLastEscape(text, stops));
  }

  /** A section ends at `]]>`, and a parser would read a carriage return in one as a newline, so both split it. */
  writeCdata(text: string): void {
    for (const piece of text.split(/(\r)|(?<=]])(?=>)/)) {
      if (piece === '\r') this.add(referenceTo(0xd));
      else if (piece) this.writeBetween('<![CDATA[', piece, ']]>');
      this.compact();
    }
  }

  /** Checks the text, and escapes nothing. */
  writeBetween(before: string, text: string, after: string): void {
    this.add(before);
    this.write(text, IN_MARKUP);
    this.add(after);
  }

  /** To be called every few pieces. */
  compact(): void {
    if (this.chunk.length < CHUNK_LENGTH) return;
    this.chunk.charCodeAt(0);
    this.done = joinText(SERIALIZER, this.done, this.chunk);
    this.chunk = '';
  }

  /** Whether a chunk has filled since the last `take`. */
  get hasChunk(): boolean {
    return this.done !== '';
  }

  /** All that has been written, or `undefined` if some of it has been taken. */
  get whole(): string | undefined {
    return this.taken ? undefined : joinText(SERIALIZER, this.done, this.chunk);
  }

  /** Hands over what has been written since the last call. */
  take(): string {
    const text = joinText(SERIALIZER, this.done, this.chunk);
    this.done = '';
    this.chunk = '';
    this.taken = true;
    return text;
  }

  /** Returns the rest of the text. */
  private writeUpToLastEscape(text: string, stops: RegExp): string {
    let written = 0;
    stops.lastIndex = 0;
    while (stops.test(text)) {
      const index = stops.lastIndex - 1;
      const code = text.codePointAt(index) as number;
      if (!isXmlCharacter(code)) throw badCharacter(text, index);
      if (code > 0xffff) {
        stops.lastIndex++;
        continue;
      }
      if (index > written) this.add(text.slice(written, index));
      this.add(referenceTo(code));
      this.compact();
      written = index + 1;
    }
    return written === 0 ? text : text.slice(written);
  }
}
