import { MemoryBudget, type Tenant } from '../memory-budget.js';
import { Pattern } from './pattern.js';

const MAX_BYTES = 128_000_000;
/** What a pattern holds once it has run, the host's machine code included. */
const BYTES_PER_PATTERN = 2600;
const BYTES_PER_UNIT = 16;
const BYTES_PER_NODE = 16;

/** For each set of flags, the patterns by their source. */
const tables: Map<string, CachedPattern>[] = [];
let budget: MemoryBudget | undefined;
let latest: CachedPattern | undefined;

/** The compiled form of a pattern. Throws `SR098` if it is invalid. */
export function compiled(source: string, flags: number): Pattern {
  if (latest?.source !== source || latest.flags !== flags) latest = tables[flags]?.get(source) ?? add(source, flags);
  return latest;
}

class CachedPattern extends Pattern implements Tenant {
  charged = 0;

  evict(): void {
    tables[this.flags].delete(this.source);
    this.free();
  }
}

function add(source: string, flags: number): CachedPattern {
  const pattern = new CachedPattern(source, flags);
  budget ??= new MemoryBudget(MAX_BYTES);
  budget.charge(pattern, BYTES_PER_PATTERN + BYTES_PER_UNIT * source.length + BYTES_PER_NODE * pattern.size);
  tables[flags] ??= new Map();
  tables[flags].set(source, pattern);
  return pattern;
}
