import { countDigits, deal, dealLast, gather } from './passes.js';
import { takeBuffer, type Workspace } from './workspace.js';

/** Beyond this, the counters fall out of the processor's cache. */
const MAX_DIGIT_BITS = 20;

/** Replaces each signed word with its rank in a stable sort, ascending if `sign` is 1 and descending if it is -1. */
export function rankWords(workspace: Workspace, words: Int32Array, sign: number): void {
  const { count, padded } = workspace;
  const used = rebase(words, count, sign);
  // The padding has the greatest digits and comes last, so it stays last.
  words.fill(-1, count, padded);
  // Only the bits in which some keys differ are sorted on, in as few digits as pay for their counters.
  const end = 32 - Math.clz32(used | 1);
  const start = 31 - Math.clz32(used & -used || 1);
  const passes = Math.ceil((end - start) / Math.min(32 - Math.clz32(count), MAX_DIGIT_BITS));
  const width = Math.ceil((end - start) / passes);
  if (workspace.buckets.length < 1 << width) workspace.buckets = new Int32Array(1 << width);
  rankByDigits(workspace, words, start, end, width);
}

/** Replaces each word with its distance from the one that comes first. Returns the bits that any distance uses. */
function rebase(words: Int32Array, count: number, sign: number): number {
  // The complement of a word has the opposite order.
  const flip = sign >> 1;
  let first = words[0] ^ flip;
  for (let index = 1; index < count; index++) {
    if ((words[index] ^ flip) < first) first = words[index] ^ flip;
  }
  let used = 0;
  for (let index = 0; index < count; index++) {
    const distance = ((words[index] ^ flip) - first) | 0;
    words[index] = distance;
    used |= distance;
  }
  return used;
}

/**
 * Least significant digit first. Each pass deals the words into a new buffer and leaves behind where each one went;
 * on the way back those trails are joined. No index travels with the words, which halves the memory to move.
 */
function rankByDigits(workspace: Workspace, words: Int32Array, shift: number, end: number, width: number): void {
  const { padded, buckets } = workspace;
  const mask = (1 << width) - 1;
  countDigits(words, padded, shift, mask, buckets);
  if (shift + width >= end) {
    dealLast(words, padded, shift, mask, buckets);
    return;
  }
  const dealt = takeBuffer(workspace);
  deal(words, padded, shift, mask, buckets, dealt);
  rankByDigits(workspace, dealt, shift + width, end, width);
  gather(words, dealt, padded);
  workspace.free.push(dealt);
}
