// PCRE2's own match limit starts afresh at each position and does not count the characters that a repeat scans, so it
// bounds no running time. Instead, every loop of the module is made to burn fuel.

import { FUEL_ADDRESS } from './layout.js';
import { Reader } from './reader.js';
import { concat, encodeNumber, Op, readInstruction, WORD_ALIGNED } from './wasm-format.js';

const NO_RESULT = 0x40;
/** The local that points to the current frame at the head of the matcher's first loop, where each frame starts. */
const FRAME_LOCAL = 9;
/** -2 ** 20 in signed LEB128. Other loops wait for this much debt, so that the matcher's usually calls first. */
const OVERDRAFT = [Op.const, 0x80, 0x80, 0x40];
const ZERO = [Op.const, 0];
const FUEL = [WORD_ALIGNED, ...encodeNumber(FUEL_ADDRESS)];
const LOAD_FUEL = [...ZERO, Op.load, ...FUEL];

/** A turn of an outer loop, such as the matcher's dispatch, takes about this many times as long as an inner one. */
const OUTER_LOOP_COST = 2;

interface Loop {
  /** Where its first instruction is. */
  start: number;
  /** Whether it holds a call or another loop. Any other ends within one pass over the subject or the pattern. */
  outer: boolean;
}

/**
 * Adds the metering to a function's body.
 *
 * @param refuel - The index of the imported function to call when the fuel is gone.
 * @param isMatcher - Whether this function makes one attempt at a match. It then passes its frame to `refuel`.
 */
export function meter(body: Uint8Array, refuel: number, isMatcher: boolean): Uint8Array {
  const reader = new Reader(body);
  reader.vector(() => [reader.number(), reader.take(1)]);
  let copied = reader.position;
  const parts: (Uint8Array | number[])[] = [body.subarray(0, copied)];
  for (const [index, { start, outer }] of findLoops(reader).entries()) {
    const check =
      isMatcher && index === 0
        ? callBelow(ZERO, refuel, [Op.localGet, FRAME_LOCAL])
        : callBelow(OVERDRAFT, refuel, ZERO);
    parts.push(body.subarray(copied, start), outer ? [...burn(OUTER_LOOP_COST), ...check] : burn(1));
    copied = start;
  }
  return concat([...parts, body.subarray(copied)]);
}

function findLoops(reader: Reader): Loop[] {
  const loops: Loop[] = [];
  const open: (Loop | null)[] = [];
  while (!reader.done) {
    const op = readInstruction(reader);
    if (op === Op.loop || op === Op.call) {
      const enclosing = open.findLast((loop) => loop !== null);
      if (enclosing) enclosing.outer = true;
    }
    if (op === Op.loop) {
      const loop = { start: reader.position, outer: false };
      loops.push(loop);
      open.push(loop);
    } else if (op === Op.block || op === Op.if) open.push(null);
    else if (op === Op.end) open.pop();
  }
  return loops;
}

function burn(cost: number): number[] {
  return [...ZERO, ...LOAD_FUEL, Op.const, cost, Op.subtract, Op.store, ...FUEL];
}

function callBelow(level: number[], callee: number, argument: number[]): number[] {
  return [...LOAD_FUEL, ...level, Op.lessThan, Op.if, NO_RESULT, ...argument, Op.call, ...encodeNumber(callee), Op.end];
}
