// Parses one file with one parser and prints the memory that took. It runs as a process of its own for each.
import { readFileSync } from 'node:fs';
import { sink } from '../harness/measure.js';
import { XML_PARSERS } from './parsers.js';

/** In bytes. */
export interface MemoryUse {
  /** What the tree holds on the JavaScript heap and in buffers. */
  held: number;
  /** How much the resident size of the process grew. */
  resident: number;
}

async function settled(): Promise<MemoryUse> {
  // Buffers are freed a moment after the collection that finds them dead.
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return { held: heapUsed + external, resident: rss };
}

const [name, file] = process.argv.slice(2);
const bytes = readFileSync(file);
const before = await settled();
sink.result = [bytes, XML_PARSERS.find((parser) => parser.name === name)?.parse(bytes)];
const after = await settled();
console.log(JSON.stringify({ held: after.held - before.held, resident: after.resident - before.resident }));
