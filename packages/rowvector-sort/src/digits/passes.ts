// The loops in which a sort spends its time. Each reads four words before it writes any: on many machines a read
// waits until the addresses of all earlier writes are known, and taking turns makes a sort up to 25% slower.
// `length` is always a multiple of four.

/** Sets each digit's bucket to the index at which the words with that digit will start. */
export function countDigits(words: Int32Array, length: number, shift: number, mask: number, buckets: Int32Array): void {
  buckets.fill(0, 0, mask + 1);
  for (let index = 0; index < length; index += 4) {
    const a = (words[index] >>> shift) & mask;
    const b = (words[index + 1] >>> shift) & mask;
    const c = (words[index + 2] >>> shift) & mask;
    const d = (words[index + 3] >>> shift) & mask;
    buckets[a]++;
    buckets[b]++;
    buckets[c]++;
    buckets[d]++;
  }
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const size = buckets[digit];
    buckets[digit] = start;
    start += size;
  }
}

/** Moves each word to the next place in its bucket of `dealt`, and leaves that place's index where the word was. */
export function deal(
  words: Int32Array,
  length: number,
  shift: number,
  mask: number,
  buckets: Int32Array,
  dealt: Int32Array,
): void {
  for (let index = 0; index < length; index += 4) {
    const a = words[index];
    const b = words[index + 1];
    const c = words[index + 2];
    const d = words[index + 3];
    const placeA = buckets[(a >>> shift) & mask]++;
    const placeB = buckets[(b >>> shift) & mask]++;
    const placeC = buckets[(c >>> shift) & mask]++;
    const placeD = buckets[(d >>> shift) & mask]++;
    words[index] = placeA;
    words[index + 1] = placeB;
    words[index + 2] = placeC;
    words[index + 3] = placeD;
    dealt[placeA] = a;
    dealt[placeB] = b;
    dealt[placeC] = c;
    dealt[placeD] = d;
  }
}

/** As `deal`, for the last digit, after which nothing needs the words. */
export function dealLast(words: Int32Array, length: number, shift: number, mask: number, buckets: Int32Array): void {
  for (let index = 0; index < length; index += 4) {
    const a = (words[index] >>> shift) & mask;
    const b = (words[index + 1] >>> shift) & mask;
    const c = (words[index + 2] >>> shift) & mask;
    const d = (words[index + 3] >>> shift) & mask;
    words[index] = buckets[a]++;
    words[index + 1] = buckets[b]++;
    words[index + 2] = buckets[c]++;
    words[index + 3] = buckets[d]++;
  }
}

/** Replaces each place with what `source` holds there. */
export function gather(places: Int32Array, source: Int32Array, length: number): void {
  for (let index = 0; index < length; index += 4) {
    const a = source[places[index]];
    const b = source[places[index + 1]];
    const c = source[places[index + 2]];
    const d = source[places[index + 3]];
    places[index] = a;
    places[index + 1] = b;
    places[index + 2] = c;
    places[index + 3] = d;
  }
}

/** Copies each word to its place in `target`. */
export function scatter(words: Int32Array, places: Int32Array, target: Int32Array, length: number): void {
  for (let index = 0; index < length; index += 4) {
    const a = places[index];
    const b = places[index + 1];
    const c = places[index + 2];
    const d = places[index + 3];
    target[a] = words[index];
    target[b] = words[index + 1];
    target[c] = words[index + 2];
    target[d] = words[index + 3];
  }
}
