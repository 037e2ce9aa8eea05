import type { LooseHead } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import { holdsText } from './layout.js';
import { CHUNK_LENGTH } from './output.js';
import type { Style } from './style.js';
import { Walk } from './walk.js';

const MAX_CHUNK_LENGTH = 4 * CHUNK_LENGTH;

/** One element that is written while its children arrive. */
export class OpenElement {
  private walk: Walk;
  /** The same without indenting, kept up until the first chunk has gone, in case the element turns out to hold text. */
  private unindented: Walk | null;
  private begun = false;

  constructor(
    private readonly caller: string,
    private readonly head: LooseHead,
    private readonly style: Style | null,
  ) {
    this.walk = walkIn(style);
    this.unindented = style?.indent ? walkIn({ ...style, indent: '' }) : null;
  }

  /** Writes a child, and tells whether there are chunks to take. */
  add(item: unknown): boolean {
    const child = typeof item === 'boolean' ? '' : toChild(this.caller, item);
    if (child === '') return false;
    if (!this.begun) this.begin();
    if (this.style?.indent && holdsText([this.head, child])) this.stopIndenting();
    this.walk.write(child);
    this.unindented?.write(child);
    return this.walk.output.hasChunk;
  }

  end(): void {
    if (this.begun) this.walk.ascend();
    else this.walk.write([this.head]);
  }

  /** Each chunk may be encoded by itself, so none ends inside a surrogate pair. */
  *chunks(): Generator<string> {
    this.unindented = null;
    const text = this.walk.output.take();
    for (let start = 0; start < text.length; ) {
      let end = start + MAX_CHUNK_LENGTH;
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      yield text.slice(start, end);
      start = end;
    }
  }

  private begin(): void {
    this.begun = true;
    this.walk.begin(this.head);
    this.unindented?.begin(this.head);
  }

  private stopIndenting(): void {
    this.walk = this.unindented ?? this.walk;
    this.unindented = null;
    this.walk.stopIndenting();
  }
}

function walkIn(style: Style | null): Walk {
  const walk = new Walk();
  if (style !== null) walk.use(style, null);
  return walk;
}
