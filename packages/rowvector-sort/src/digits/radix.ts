import { GROUP, type Workspace } from './workspace.js';

const MAX_DIGIT_BITS = 20;

export function rankByWord(
  { ranks, slots, buckets }: Workspace,
  count: number,
  sign: number,
  words: Int32Array,
  base: number,
  span: number,
): void {
  const bits = 32 - Math.clz32(span);
  const widest = Math.min(31 - Math.clz32(count), MAX_DIGIT_BITS);
  const width = Math.ceil(bits / Math.ceil(bits / widest));
  const mask = (1 << width) - 1;
  const flip = sign >> 1;
  for (let index = 0; index < count; index++) words[index] = (words[index] - (base | 0)) ^ flip;
  for (let shift = 0; shift < bits; shift += width) {
    lineUp(slots, ranks, words, count, shift, mask);
    slots.fill(mask + 1, count, count + GROUP);
    tally(slots, buckets.fill(0, 0, mask + 1), count);
    accumulate(buckets, mask);
    place(slots, ranks, words, buckets, count, shift, mask);
  }
}

function lineUp(slots: Int32Array, ranks: Int32Array, words: Int32Array, count: number, shift: number, mask: number) {
  for (let index = 0; index < count; index += GROUP) {
    const a = ranks[index];
    const b = ranks[index + 1];
    const c = ranks[index + 2];
    const d = ranks[index + 3];
    slots[a] = (words[index] >>> shift) & mask;
    slots[b] = (words[index + 1] >>> shift) & mask;
    slots[c] = (words[index + 2] >>> shift) & mask;
    slots[d] = (words[index + 3] >>> shift) & mask;
  }
}

function tally(slots: Int32Array, buckets: Int32Array, count: number): void {
  for (let index = 0; index < count; index += GROUP) {
    const a = slots[index];
    const b = slots[index + 1];
    const c = slots[index + 2];
    const d = slots[index + 3];
    slots[index] = buckets[a]++;
    slots[index + 1] = buckets[b]++;
    slots[index + 2] = buckets[c]++;
    slots[index + 3] = buckets[d]++;
  }
}

function accumulate(buckets: Int32Array, mask: number): void {
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const size = buckets[digit];
    buckets[digit] = start;
    start += size;
  }
}

function place(
  slots: Int32Array,
  ranks: Int32Array,
  words: Int32Array,
  buckets: Int32Array,
  count: number,
  shift: number,
  mask: number,
) {
  for (let index = 0; index < count; index++)
    ranks[index] = buckets[(words[index] >>> shift) & mask] + slots[ranks[index]];
}
