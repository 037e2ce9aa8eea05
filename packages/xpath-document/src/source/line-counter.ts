/** A line and a column, both from 1. */
export interface LineStart {
  readonly line: number;
  readonly column: number;
}

const TOP: LineStart = { line: 1, column: 1 };

/** Finds the lines of places in a text, each in time proportional to its distance from the last. */
export class LineCounter {
  private readonly text: string;
  private readonly start: LineStart;
  /** Where the line of the last place starts, or 0 if before the text. */
  lineStart = 0;
  private lineEnd: number;
  private line: number;

  /** @param start - Where the text starts in its file. */
  constructor(text: string, start = TOP) {
    this.text = text;
    this.start = start;
    this.line = start.line;
    this.lineEnd = this.endFrom(0);
  }

  counts(text: string, start = TOP): boolean {
    return start === this.start && text === this.text;
  }

  lineAt(index: number): number {
    for (; index > this.lineEnd; this.line++) {
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endFrom(this.lineStart);
    }
    for (; index < this.lineStart; this.line--) {
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : this.text.lastIndexOf('\n', this.lineEnd - 1) + 1;
    }
    return this.line;
  }

  placeOf(index: number): LineStart {
    const line = this.lineAt(Math.min(index, this.text.length));
    return { line, column: index - this.lineStart + (this.lineStart === 0 ? this.start.column : 1) };
  }

  private endFrom(start: number): number {
    const end = this.text.indexOf('\n', start);
    return end < 0 ? this.text.length : end;
  }
}
