// The matcher is one function with over 500 locals, most of which look live at the head of its dispatch loop. V8's
// optimizing compiler then shuffles them all on every turn. As globals they stay put, and it runs several times as
// fast.
import { Reader } from './reader.js';
import { concat, encodeNumber, INT32, Op, readInstruction } from './wasm-format.js';

const PARAMETERS = 7;
/** The locals are in order of use, so the first few are worth their registers. */
const KEPT = 24;
const MUTABLE = 1;

/**
 * Turns the matcher's rarer locals into globals, which it zeroes on entry. That is safe because it is not re-entered.
 *
 * @param firstGlobal - The first index that the module's own globals leave free.
 */
export function demoteLocals(body: Uint8Array, firstGlobal: number): { body: Uint8Array; globals: number[][] } {
  const reader = new Reader(body);
  const [[locals]] = reader.vector(() => [reader.number(), reader.number()]);
  const indexes = Array.from({ length: PARAMETERS + locals - KEPT }, (_, index) => encodeNumber(firstGlobal + index));
  const parts: (Uint8Array | number[])[] = [[1, ...encodeNumber(KEPT - PARAMETERS), INT32]];
  parts.push(...indexes.map((index) => [Op.const, 0, Op.globalSet, ...index]));
  while (!reader.done) {
    const start = reader.position;
    const op = readInstruction(reader);
    const instruction = body.subarray(start, reader.position);
    const local = op >= Op.localGet && op <= Op.localTee ? new Reader(instruction.subarray(1)).number() : 0;
    parts.push(local < KEPT ? instruction : onGlobal(op, indexes[local - KEPT]));
  }
  return { body: concat(parts), globals: indexes.map(() => [INT32, MUTABLE, Op.const, 0, Op.end]) };
}

function onGlobal(op: number, index: number[]): number[] {
  const get = [Op.globalGet, ...index];
  const set = [Op.globalSet, ...index];
  if (op === Op.localTee) return [...set, ...get];
  return op === Op.localGet ? get : set;
}
