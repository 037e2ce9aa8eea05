import { isMarkup, markup } from '../node/markup.js';
import { isXmlNode, type TreeNode } from '../node/xml-node.js';
import type { XPathItem } from '../options/xpath-options.js';
import { formatNumber } from '../xpath/values/number.js';
import type { Query } from './arguments.js';
import { colourFileName, colourMarkup } from './colour.js';

const CHUNK_CHARACTERS = 1 << 16;

/** Writes results as lines or as one JSON array, in chunks, each after the reader has taken the last. */
export class Printer {
  private readonly query: Query;
  private readonly write: (text: string) => Promise<void>;
  private readonly colours: boolean;
  private printed = 0;
  private chunk = '';

  constructor(query: Query, write: (text: string) => Promise<void>, colours = false) {
    this.colours = colours;
    this.query = query;
    this.write = write;
  }

  async print(input: string, results: readonly XPathItem[]): Promise<void> {
    for (const result of results) {
      this.chunk += this.query.json ? this.jsonItem(input, result) : this.line(input, result);
      this.printed++;
      if (this.chunk.length >= CHUNK_CHARACTERS) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const { chunk } = this;
    this.chunk = '';
    if (chunk !== '') await this.write(chunk);
  }

  async end(): Promise<void> {
    if (this.query.json) await this.write(this.printed === 0 ? '[]\n' : '\n]\n');
  }

  private line(input: string, result: XPathItem): string {
    const text = typeof result === 'number' ? formatNumber(result) : this.textOf(result);
    const name = this.query.withFilename ? `${this.colours ? colourFileName(input) : input}:` : '';
    return (
      name +
      (this.colours && hasMarkup(result) ? colourMarkup(text, result.tree.dialect !== undefined) : text) +
      this.query.terminator
    );
  }

  private textOf(item: XPathItem): string {
    const { indent } = this.query;
    return indent > 0 && hasMarkup(item) ? markup(item.tree, item.index, undefined, indent) : String(item);
  }

  private jsonItem(input: string, item: XPathItem): string {
    // JSON has no NaN or Infinity, and null would hide which it was.
    const isText = typeof item === 'object' || (typeof item === 'number' && !Number.isFinite(item));
    const result = isText ? this.textOf(item) : item;
    return `${this.printed === 0 ? '[' : ','}\n  ${JSON.stringify(this.query.withFilename ? { file: input, result } : result)}`;
  }
}

function hasMarkup(item: XPathItem): item is TreeNode {
  return isXmlNode(item) && isMarkup(item.tree, item.index);
}
