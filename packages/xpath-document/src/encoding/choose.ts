import { encodingNamed } from '../charsets/labels.js';

/** An encoding, and for messages the reason that it was chosen. */
export interface Choice {
  readonly encoding: string;
  readonly reason: string;
}

export function choice(encoding: string | null | undefined, reason: string): Choice | null {
  return encoding ? { encoding, reason } : null;
}

/** Servers send labels such as `binary` and `none`, so an unknown one counts as no label. */
export function charsetChoice(charset: string | null): Choice | null {
  return choice(charset && encodingNamed(charset), 'named by the Content-Type');
}

export function byteOrderMark(bytes: Uint8Array): Choice | null {
  const reason = 'shown by the byte-order mark';
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return choice('UTF-8', reason);
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return choice('UTF-32LE', reason);
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return choice('UTF-32BE', reason);
  if (startsWith(bytes, [0xff, 0xfe])) return choice('UTF-16LE', reason);
  return startsWith(bytes, [0xfe, 0xff]) ? choice('UTF-16BE', reason) : null;
}

/** Markup starts with ASCII, so zeros among the first bytes tell a wide encoding (XML 1.0 appendix F). */
export function widePattern(bytes: Uint8Array): Choice | null {
  const [first, second, third, fourth] = [0, 1, 2, 3].map((index) => bytes[index] === 0);
  const reason = 'shown by the first bytes';
  if (second && third && first !== fourth) return choice(first ? 'UTF-32BE' : 'UTF-32LE', reason);
  return first === second ? null : choice(first ? 'UTF-16BE' : 'UTF-16LE', reason);
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
