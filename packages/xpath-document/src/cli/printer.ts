import type { XPathItem } from '../options/xpath-options.js';
import { formatNumber } from '../xpath/values/number.js';
import type { Query } from './arguments.js';

const CHUNK_CHARACTERS = 1 << 16;

/** Writes results as lines or as one JSON array, in chunks, each after the reader has taken the last. */
export class Printer {
  private readonly query: Query;
  private readonly write: (text: string) => Promise<void>;
  private printed = 0;

  constructor(query: Query, write: (text: string) => Promise<void>) {
    this.query = query;
    this.write = write;
  }

  async print(input: string, results: readonly XPathItem[]): Promise<void> {
    let chunk = '';
    for (const result of results) {
      chunk += this.query.json ? this.jsonItem(input, result) : this.line(input, result);
      this.printed++;
      if (chunk.length < CHUNK_CHARACTERS) continue;
      await this.write(chunk);
      chunk = '';
    }
    if (chunk !== '') await this.write(chunk);
  }

  async end(): Promise<void> {
    if (this.query.json) await this.write(this.printed === 0 ? '[]\n' : '\n]\n');
  }

  private line(input: string, result: XPathItem): string {
    const text = typeof result === 'number' ? formatNumber(result) : String(result);
    return (this.query.withFilename ? `${input}:` : '') + text + this.query.terminator;
  }

  private jsonItem(input: string, item: XPathItem): string {
    // JSON has no NaN or Infinity, and null would hide which it was.
    const result = typeof item === 'number' && !Number.isFinite(item) ? String(item) : item;
    return `${this.printed === 0 ? '[' : ','}\n  ${JSON.stringify(this.query.withFilename ? { file: input, result } : result)}`;
  }
}
