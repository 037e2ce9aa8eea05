import { shiftState, wholeLength } from '../charsets/boundary.js';
import { decode } from '../charsets/decoders.js';
import type { Choice } from '../encoding/choose.js';
import { decoding, type Encoded, misfit, withoutMark } from '../encoding/decode-text.js';
import type { Chunks } from '../io/chunks.js';
import { joinBytes } from '../io/resource.js';
import type { CharacterMender } from '../recover/characters.js';
import { findIllegalCharacter, illegalCharacter, normalizeLineEnds } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import type { Manner } from './manners.js';

/** Small enough for the young generation of the heap, where it costs almost nothing to free. */
const PART_SIZE = 49_152;
/** Below this, the first bytes are looked at again for each chunk, and above it each time they have doubled. */
const SMALL_HEAD = 4096;

/** A part of a document: legal characters, with their line ends normalized. */
export interface Part {
  readonly text: string;
  /** What is wrong right after it, and the text there. It is raised only when the parser has come that far. */
  readonly fault: { readonly problem: string; readonly rest: string } | null;
}

/** Turns a source into parts, however it cuts its characters and line ends. */
export async function* readParts(chunks: Chunks, reporter: Reporter, manner: Manner): AsyncGenerator<Part, void> {
  const first = await chunks.read();
  if (first === null) return;
  if (typeof first === 'string') {
    const cleaner = new Cleaner(manner.mender(reporter, null));
    let half = '';
    for (let chunk: string | null = first; chunk !== null; chunk = (await chunks.read()) as string | null) {
      for (let start = 0; start < chunk.length; start += PART_SIZE) {
        const text = half + chunk.slice(start, start + PART_SIZE);
        half = /[\uD800-\uDBFF]/.test(text[text.length - 1]) ? text[text.length - 1] : '';
        yield cleaner.clean({ text: text.slice(0, text.length - half.length), fault: null });
      }
    }
    yield cleaner.clean({ text: half, fault: null });
    return;
  }
  const head = { bytes: await readHead(first, chunks, manner), uri: reporter.job.location, charset: chunks.charset };
  const decoder = new PartDecoder(reporter, head, manner);
  for (let chunk: Uint8Array | null = head.bytes; chunk !== null; chunk = (await chunks.read()) as Uint8Array | null) {
    for (let start = 0; start < chunk.length; start += PART_SIZE) {
      yield decoder.push(chunk.subarray(start, start + PART_SIZE), false);
    }
  }
  yield decoder.push(new Uint8Array(0), true);
}

async function readHead(first: Uint8Array, chunks: Chunks, manner: Manner): Promise<Uint8Array> {
  let head = first;
  while (!manner.holdsLabels(head)) {
    const gathered = [new Uint8Array(head)];
    for (let wanted = head.length < SMALL_HEAD ? 1 : head.length; wanted > 0; ) {
      const chunk = (await chunks.read()) as Uint8Array | null;
      if (chunk === null) return joinBytes(gathered);
      gathered.push(new Uint8Array(chunk));
      wanted -= chunk.length;
    }
    head = joinBytes(gathered);
  }
  return head;
}

/** Cuts bytes between characters, so that the decoders of whole documents serve. */
class PartDecoder {
  private readonly reporter: Reporter;
  private readonly origin: Encoded;
  private readonly chosen: Choice;
  private readonly mender: CharacterMender | null;
  private readonly cleaner: Cleaner;
  private waiting: Uint8Array = new Uint8Array(0);
  /** Where `waiting` stands in the document. */
  private offset = 0;

  constructor(reporter: Reporter, head: Encoded, manner: Manner) {
    this.reporter = reporter;
    this.origin = { ...head, bytes: this.waiting };
    this.chosen = manner.encoding(reporter, head);
    this.mender = manner.mender(reporter, this.chosen.encoding);
    this.cleaner = new Cleaner(this.mender);
  }

  push(more: Uint8Array, isLast: boolean): Part {
    // The mender reads ASCII as UTF-8.
    const encoding = this.mender?.encoding ?? this.chosen.encoding;
    const bytes = this.waiting.length === 0 ? more : joinBytes([this.waiting, more]);
    const whole = bytes.subarray(0, isLast ? bytes.length : wholeLength(bytes, encoding));
    const part = decoding(this.reporter, this.origin, () => this.decode(whole, isLast));
    this.waiting = joinBytes([shiftState(bytes, whole.length, encoding), bytes.subarray(whole.length)]);
    this.offset += bytes.length - this.waiting.length;
    return this.cleaner.clean(part);
  }

  private decode(bytes: Uint8Array, isLast: boolean): Part {
    if (this.mender !== null) return { text: this.mender.decode(bytes, isLast), fault: null };
    const { text, fault } = decode(bytes, this.chosen.encoding);
    if (fault === null) return { text, fault };
    const problem = misfit(this.origin, this.chosen, bytes[fault.offset], this.offset + fault.offset);
    return { text: text.slice(0, fault.index), fault: { problem, rest: text.slice(fault.index) } };
  }
}

/** Drops the byte-order mark, normalizes line ends and checks characters. */
class Cleaner {
  private readonly mender: CharacterMender | null;
  private isFirst = true;
  private followsReturn = false;

  constructor(mender: CharacterMender | null) {
    this.mender = mender;
  }

  clean(part: Part): Part {
    if (part.text === '') return part;
    const raw = this.isFirst ? withoutMark(part.text) : part.text;
    const text = normalizeLineEnds(this.followsReturn && raw.startsWith('\n') ? raw.slice(1) : raw);
    this.isFirst = false;
    this.followsReturn = raw.endsWith('\r');
    if (this.mender !== null) return { text: this.mender.mend(text, false), fault: null };
    const index = findIllegalCharacter(text);
    if (index < 0) return { text, fault: part.fault };
    return { text: text.slice(0, index), fault: { problem: illegalCharacter(text, index), rest: text.slice(index) } };
  }
}
