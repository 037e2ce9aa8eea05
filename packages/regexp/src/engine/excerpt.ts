import type { SqlString } from '@virtuoso-builtins/types';
import { type Offsets, UNSET } from '../match.js';
import { boundaryFrom } from '../utf16.js';
import { decode } from './encoding.js';

const FIRST_FOUR_BYTE_LEAD = 0xf0;

/** A stretch of the subject as the text that the engines read, with the way back to the subject's own offsets. */
export class Excerpt {
  readonly text: string;
  /** Where the search starts in `text`. */
  readonly from: number;
  private readonly start: number;
  /** The byte offset of each unit of `text`, where they differ. */
  private readonly byteOffsets: Uint32Array | undefined;

  /** An offset inside a character moves on to the next one. */
  constructor(subject: SqlString, utf8: boolean, start: number, from: number, end: number) {
    this.start = start === 0 ? 0 : alignedFrom(subject, utf8, start);
    const alignedEnd = alignedFrom(subject, utf8, end);
    const alignedStart = alignedFrom(subject, utf8, from) - this.start;
    if (typeof subject === 'string') {
      this.text = subject.slice(this.start, alignedEnd);
    } else {
      const bytes = subject.subarray(this.start, alignedEnd);
      this.text = decode('str', bytes, utf8);
      if (this.text.length !== bytes.length) this.byteOffsets = byteOffsets(bytes, this.text.length);
    }
    this.from = this.byteOffsets?.indexOf(alignedStart) ?? alignedStart;
  }

  /** Rewrites offsets in `text` as offsets in the subject. */
  locate(offsets: Offsets): Offsets {
    const { start, byteOffsets } = this;
    if (start === 0 && !byteOffsets) return offsets;
    for (let index = 0; index < offsets.length; index++) {
      const offset = offsets[index];
      if (offset !== UNSET) offsets[index] = start + (byteOffsets ? byteOffsets[offset] : offset);
    }
    return offsets;
  }
}

function alignedFrom(subject: SqlString, utf8: boolean, offset: number): number {
  if (typeof subject === 'string') return boundaryFrom(subject, offset);
  let aligned = offset;
  while (utf8 && aligned < subject.length && isContinuation(subject[aligned])) aligned++;
  return aligned;
}

function byteOffsets(bytes: Uint8Array, units: number): Uint32Array {
  const offsets = new Uint32Array(units + 1);
  let unit = 0;
  for (let offset = 0; offset < bytes.length; offset++) {
    if (isContinuation(bytes[offset])) continue;
    offsets[unit++] = offset;
    if (bytes[offset] >= FIRST_FOUR_BYTE_LEAD) offsets[unit++] = offset;
  }
  offsets[units] = bytes.length;
  return offsets;
}

function isContinuation(byte: number): boolean {
  return byte >> 6 === 0b10;
}
