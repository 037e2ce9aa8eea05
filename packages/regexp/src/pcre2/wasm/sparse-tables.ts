// PCRE2 has some 60 jump tables of thousands of entries, nearly all of them the default. V8's optimizing compiler
// makes an edge of every entry, which takes it a second and over 400 MB.
import { Reader } from './reader.js';
import { append, concat, encodeNumber, encodeSigned, INT32, Op, readInstruction } from './wasm-format.js';

const MIN_ENTRIES = 256;
const MAX_CASES = 64;

/** Rewrites each large, sparse `br_table` of a function as a chain of comparisons, on one more local. */
export function chainSparseTables(body: Uint8Array, parameters: number): Uint8Array {
  const reader = new Reader(body);
  const locals = reader.vector(() => [reader.number(), reader.number()]);
  const selector = encodeNumber(locals.reduce((sum, [count]) => sum + count, parameters));
  const parts: (Uint8Array | number[])[] = [append(body.subarray(0, reader.position), [[1, INT32]])];
  while (!reader.done) {
    const start = reader.position;
    const op = readInstruction(reader);
    const instruction = body.subarray(start, reader.position);
    parts.push((op === Op.brTable && asChain(new Reader(instruction.subarray(1)), selector)) || instruction);
  }
  return concat(parts);
}

function asChain(table: Reader, selector: number[]): number[] | undefined {
  const labels = table.vector(() => table.number());
  const fallback = table.number();
  const cases = [...labels.entries()].filter(([, label]) => label !== fallback);
  if (labels.length <= MIN_ENTRIES || cases.length >= MAX_CASES) return undefined;
  const test = (value: number) => [Op.localGet, ...selector, Op.const, ...encodeSigned(value), Op.equal];
  const branches = cases.flatMap(([value, label]) => [...test(value), Op.brIf, ...encodeNumber(label)]);
  return [Op.localSet, ...selector, ...branches, Op.br, ...encodeNumber(fallback)];
}
