/** One word to mask the input, and two odd multipliers. */
const secret = /* @__PURE__ */ new Int32Array(3);

/** Draws the secret on first use. Call it before `scramble`. */
export function ensureSecret(): void {
  if (secret[1] !== 0) return;
  // A bare `vm` context has no `crypto`.
  if (globalThis.crypto) globalThis.crypto.getRandomValues(secret);
  else secret.set(secret.map(() => Math.random() * 2 ** 32));
  secret[1] |= 1;
  secret[2] |= 1;
}

/**
 * A secret permutation of the 32-bit integers.
 *
 * The multipliers are secret too. With known ones, as in MurmurHash, a difference in one word can be cancelled by
 * the next, which gives keys that collide under every seed.
 */
export function scramble(word: number): number {
  let mixed = Math.imul(word ^ secret[0], secret[1]);
  mixed = Math.imul(mixed ^ (mixed >>> 16), secret[2]);
  return mixed ^ (mixed >>> 15);
}
