import { partTooLarge } from '../errors/streaming.js';
import { LineCounter } from '../source/line-counter.js';
import type { Reporter } from '../source/reporter.js';
import { MAX_STRING_LENGTH } from '../xml/syntax/growth.js';
import { Input } from '../xml/syntax/input.js';
import type { Part } from './parts.js';

/** Characters kept before the cursor, for the excerpt in a message. */
const CONTEXT = 64;
/** An unfinished construct up to this long is tried again with every part. */
const SHORT = 4096;
/** About how many characters can be tried again in a millisecond. */
const RETRY_SPEED = 20_000;
/** A small `maxBytes`, meant for records, does not bar a prolog or a comment of ordinary size. */
const MIN_ROOM = 1_048_576;

/** The stretch of a streamed document that the parser sees. */
export class Window {
  readonly document: Input;
  /** Counts in the text at hand. */
  lines = new LineCounter('');
  /** The most characters that anything but a record may take. */
  readonly room: number;
  private readonly parts: AsyncIterator<Part, void>;
  /** A read that was started, but not waited for. */
  private coming: Promise<IteratorResult<Part, void>> | null = null;
  private fault: Part['fault'] = null;

  constructor(reporter: Reporter, parts: AsyncIterator<Part, void>) {
    this.parts = parts;
    this.room = Math.min(Math.max(reporter.job.settings.maxBytes, MIN_ROOM), MAX_STRING_LENGTH / 2);
    this.document = new Input(reporter, '', reporter.job.location);
    this.document.isPartial = true;
  }

  /** Drops what has been read and adds more, or finds the end. Gives the number of characters added. */
  async advance(): Promise<number> {
    const { document } = this;
    const { text, position, reporter } = document;
    if (this.fault !== null) {
      throw reporter.error(this.fault.problem, { ...document.place(text.length), text: text + this.fault.rest });
    }
    const unread = text.length - position;
    if (unread > this.room) throw this.tooLarge('the markup', this.lines.lineAt(position));
    const from = Math.max(position - CONTEXT, 0);
    const texts = [text.slice(from)];
    let added = await this.take(texts);
    // Trying a long construct again after every part would take quadratic time.
    while (unread > SHORT && added < unread / 2 && (await this.hasMore(unread / RETRY_SPEED))) {
      added += await this.take(texts);
    }
    const start = this.lines.placeOf(from);
    // Unlike `+`, this gives a flat string, whose characters are quicker to read.
    document.continueIn(texts.join(''), position - from, start);
    this.lines = new LineCounter(document.text, start);
    return added;
  }

  tooLarge(part: string, line: number): Error {
    const { caller, location, settings } = this.document.reporter.job;
    return partTooLarge(caller, part, location, line, settings.maxBytes);
  }

  private async take(texts: string[]): Promise<number> {
    const { done, value } = await (this.coming ?? this.parts.next());
    this.coming = null;
    if (done) {
      this.document.isPartial = false;
      return 0;
    }
    this.fault = value.fault;
    texts.push(value.text);
    return value.text.length;
  }

  /** Whether another part comes so soon. A source that pauses must not keep back the records that it has sent. */
  private hasMore(withinMs: number): Promise<boolean> | false {
    if (this.fault !== null || !this.document.isPartial) return false;
    const coming = this.parts.next();
    this.coming = coming;
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(false), withinMs);
      // A failure waits in `coming` until the text before it has been read.
      coming
        .then(
          () => true,
          () => false,
        )
        .then((isSound) => {
          clearTimeout(timer);
          resolve(isSound);
        });
    });
  }
}
