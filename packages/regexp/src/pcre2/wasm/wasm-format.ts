// Just enough of the WebAssembly 1.0 binary format to edit a module: https://www.w3.org/TR/wasm-core-1/#binary-format
import { Reader } from './reader.js';

export const Section = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  global: 6,
  export: 7,
  code: 10,
  data: 11,
} as const;

export const INT32 = 0x7f;
export const WORD_ALIGNED = 2;

export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  load: 0x28,
  loadShort: 0x2e,
  store: 0x36,
  lastStore: 0x3e,
  memorySize: 0x3f,
  const: 0x41,
  const64: 0x42,
  constFloat: 0x43,
  constDouble: 0x44,
  equal: 0x46,
  notEqual: 0x47,
  lessThan: 0x48,
  add: 0x6a,
  subtract: 0x6b,
} as const;

/** Steps over one instruction and gives its opcode. */
export function readInstruction(reader: Reader): number {
  const [op] = reader.take(1);
  if (op === Op.brTable) reader.vector(() => reader.number());
  if (op === Op.constFloat) reader.take(4);
  if (op === Op.constDouble) reader.take(8);
  for (let count = numbersAfter(op); count > 0; count--) reader.number();
  return op;
}

function numbersAfter(op: number): number {
  const within = (first: number, last: number) => op >= first && op <= last;
  if (op === Op.callIndirect || within(Op.load, Op.lastStore)) return 2;
  if (within(Op.block, Op.if) || within(Op.br, Op.brTable) || op === Op.call) return 1;
  return within(Op.localGet, Op.globalSet) || within(Op.memorySize, Op.const64) ? 1 : 0;
}

export function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

/** The operand of a constant that is not negative. */
export function encodeSigned(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...encodeSigned(value >>> 7)];
}

export function replaceOnce(bytes: Uint8Array, from: ArrayLike<number>, to: Uint8Array | number[]): Uint8Array {
  const [haystack, needle] = [Buffer.from(bytes), Uint8Array.from(from)];
  const at = haystack.indexOf(needle);
  if (at < 0 || at !== haystack.lastIndexOf(needle)) throw new Error('The bytes to replace must occur exactly once');
  return concat([bytes.subarray(0, at), to, bytes.subarray(at + from.length)]);
}

export function concat(parts: readonly (Uint8Array | readonly number[])[]): Uint8Array {
  return Buffer.concat(parts.map((part) => Uint8Array.from(part)));
}

export function encodeSized(bytes: Uint8Array): Uint8Array {
  return concat([encodeNumber(bytes.length), bytes]);
}

/** Adds items to a section, which is a vector. */
export function append(section: Uint8Array, items: readonly (Uint8Array | readonly number[])[]): Uint8Array {
  const reader = new Reader(section);
  const count = reader.number() + items.length;
  return concat([encodeNumber(count), section.subarray(reader.position), ...items]);
}
