import { Pattern } from './pattern.js';

const MAX_PATTERNS = 512;
/** Of all cached patterns together, counted as `Pattern.size` does. */
const MAX_SIZE = 1_000_000;

/** For each set of flags, the patterns by their source. */
const tables: Map<string, Pattern>[] = [];
const oldestFirst: Pattern[] = [];
let size = 0;
let latest: Pattern | undefined;

/** The compiled form of a pattern. Throws `SR098` if it is invalid. */
export function compiled(source: string, flags: number): Pattern {
  if (latest?.source !== source || latest.flags !== flags) latest = tables[flags]?.get(source) ?? add(source, flags);
  return latest;
}

function add(source: string, flags: number): Pattern {
  const pattern = new Pattern(source, flags);
  size += pattern.size;
  while (oldestFirst.length >= MAX_PATTERNS || (size > MAX_SIZE && oldestFirst.length > 0)) evict();
  oldestFirst.push(pattern);
  tables[flags] ??= new Map();
  tables[flags].set(source, pattern);
  return pattern;
}

function evict(): void {
  const pattern = oldestFirst.shift();
  if (!pattern) return;
  tables[pattern.flags].delete(pattern.source);
  size -= pattern.size;
  pattern.free();
}
