import { badCharacter } from '../errors.js';
import { isShortAndPlain, isXmlCharacter, referenceTo } from './characters.js';

const CHUNK_LENGTH = 8192;

/**
 * Collects the XML. Engines keep a sum of strings as a rope, with an object for each piece. Reading the rope makes it
 * one flat string, and doing so for every chunk lets those objects die young, which halves the time for a large tree.
 */
export class Output {
  private done = '';
  private chunk = '';

  /** Adds markup that is known to be well-formed. */
  add(markup: string): void {
    this.chunk += markup;
  }

  /** Checks text, and escapes the characters at which `stops`, a pattern of characters.ts, stops. */
  write(text: string, stops: RegExp): void {
    this.add(isShortAndPlain(text) ? text : this.writeUpToLastEscape(text, stops));
  }

  /** To be called every few pieces. */
  compact(): void {
    if (this.chunk.length < CHUNK_LENGTH) return;
    this.chunk.charCodeAt(0);
    this.done += this.chunk;
    this.chunk = '';
  }

  toString(): string {
    return this.done + this.chunk;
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
