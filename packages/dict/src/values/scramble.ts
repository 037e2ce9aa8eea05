/** A word to mask the input, and two odd multipliers. */
const secret = { mask: 0, first: 0, second: 0 };

/** Draws the secret on first use. Call it before `scramble`. */
export function ensureSecret(): void {
  if (secret.first !== 0) return;
  const words = new Int32Array(3);
  // A bare `vm` context has no `crypto`.
  const [mask, first, second] = globalThis.crypto?.getRandomValues(words) ?? words.map(() => Math.random() * 2 ** 32);
  secret.mask = mask;
  secret.first = first | 1;
  secret.second = second | 1;
}

/**
 * A secret permutation of the 32-bit integers.
 *
 * The multipliers are secret too. With known ones, as in MurmurHash, a difference in one word can be cancelled by
 * the next, which gives keys that collide under every seed.
 */
export function scramble(word: number): number {
  const { mask, first, second } = secret;
  let mixed = Math.imul(word ^ (word >>> 16) ^ mask, first);
  mixed = Math.imul(mixed ^ (mixed >>> 16), second);
  return mixed ^ (mixed >>> 15);
}
