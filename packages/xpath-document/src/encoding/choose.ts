import { parseFailure } from '../load/errors.js';
import { encodingNamed } from './labels.js';

/** `content_encoding`, checked. */
export interface EncodingArgument {
  readonly encoding: string;
  /** Whether it began with `!`, and so overrides all that the document says of itself. */
  readonly forced: boolean;
}

/** An encoding, and for messages the reason that it was chosen. */
export interface Choice {
  readonly encoding: string;
  readonly reason: string;
}

export function encodingArgument(caller: string, label: string): EncodingArgument {
  const forced = label.startsWith('!');
  const encoding = encodingNamed(forced ? label.slice(1) : label);
  if (encoding === null) throw parseFailure(caller, `content_encoding names the unknown encoding "${label}"`);
  return { encoding, forced };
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
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const encoding = { x000: 'UTF-32LE', '000x': 'UTF-32BE', x0x0: 'UTF-16LE', x0xx: 'UTF-16LE', '0x0x': 'UTF-16BE' }[
    zeros
  ];
  return choice(zeros === '0xxx' ? 'UTF-16BE' : encoding, 'shown by the first bytes');
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
