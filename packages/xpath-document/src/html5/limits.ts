import type { Token } from 'parse5';
import type { Place, Reporter } from '../source/reporter.js';

const MAX_ATTRIBUTES = 32_768;
/** parse5's objects for this many take over a gigabyte. */
const MAX_NODES = 5_000_000;
/** What a page may have beyond a node for each character. */
const SPARE_NODES = 500_000;
/** Each run of text and each character reference takes parse5 up to 100 bytes. */
const MAX_PIECES = 16_000_000;

/**
 * Stops a page before its tree fills the memory. HTML opens each unclosed `b` or `font` again in every later
 * paragraph, attributes and all, so a tree can grow with the square of its source.
 */
export class PageLimits {
  private readonly reporter: Reporter;
  private readonly source: string;
  private readonly maxNodes: number;
  private nodes = 0;
  private pieces = 0;
  private valueLength = 0;

  constructor(reporter: Reporter, source: string) {
    this.reporter = reporter;
    this.source = source;
    this.maxNodes = Math.min(MAX_NODES, SPARE_NODES + source.length);
  }

  countNode(attributes: readonly Token.Attribute[], at: number): void {
    this.checkAttributes(attributes, at);
    this.nodes += 1 + attributes.length;
    if (this.nodes > this.maxNodes) {
      throw this.error(`the page makes more than ${this.maxNodes} elements, attributes and comments`, at);
    }
    for (const { value } of attributes) this.valueLength += value.length;
    const { maxBytes } = this.reporter.job.settings;
    if (this.valueLength > maxBytes)
      throw this.error(`reopened elements make the page pass maxBytes (${maxBytes})`, at);
  }

  countPieces(count: number, at: number): void {
    this.pieces += count;
    if (this.pieces > MAX_PIECES) throw this.error(`the page has more than ${MAX_PIECES} pieces of text`, at);
  }

  checkAttributes({ length }: readonly Token.Attribute[], at: number): void {
    if (length > MAX_ATTRIBUTES) throw this.error(`an element has more than ${MAX_ATTRIBUTES} attributes`, at);
  }

  checkDepth(depth: number, at: number): void {
    if (depth > this.reporter.job.settings.maxDepth) throw this.reporter.tooDeep(this.place(at));
  }

  private error(problem: string, at: number): Error {
    return this.reporter.error(`${problem} (parser_mode 2 has no such limit)`, this.place(at));
  }

  private place(index: number): Place {
    return { text: this.source, index, uri: this.reporter.job.location };
  }
}
