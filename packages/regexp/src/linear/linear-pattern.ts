import type { Finder, Offsets } from '../match.js';
import { MemoryBudget, type Tenant } from '../memory-budget.js';
import { MAX_HEAD_LENGTH } from '../native/head.js';
import type { Parsed } from '../syntax/parse.js';
import { Dfa } from './dfa.js';
import { Regular } from './regular.js';
import { Scan } from './scan.js';

/** For the automata of all patterns together. */
const MAX_BYTES = 48_000_000;
const BYTES_PER_NODE = 80;
/** How far past its position a move may read: a head, or the longest lookahead, and then what `$` looks at. */
const PLAIN_OVERREAD = 2 * MAX_HEAD_LENGTH + 2;
const LOOK_OVERREAD = 520;

let budget: MemoryBudget | undefined;

/** A pattern on the linear engine. Its automata grow as subjects need them, and are dropped when room is short. */
export class LinearPattern implements Tenant {
  charged = 0;
  private regular: Regular | undefined;
  private regularBytes = 0;
  private slots = 0;
  private withGroups: Dfa | undefined;
  private withoutGroups: Dfa | undefined;

  /** @param parsed - Gives a pattern that `isRegular` accepts. */
  constructor(private readonly parsed: () => Parsed) {}

  find(text: string, from: number, groups: boolean): Offsets | null {
    return this.run(this.scan(text, groups), from, false);
  }

  /** Searches a text that is only the start of the subject. Gives `undefined` unless the rest cannot matter. */
  findInPrefix(text: string, from: number, groups: boolean): Offsets | null | undefined {
    const scan = this.scan(text, groups);
    const offsets = this.run(scan, from, false);
    return scan.at + (this.regular?.questions.size ? LOOK_OVERREAD : PLAIN_OVERREAD) < text.length
      ? offsets
      : undefined;
  }

  /** For all the searches in one subject, which together take linear time. */
  finder(text: string, groups: boolean): Finder {
    const scan = this.scan(text, groups);
    return { find: (from, retry) => this.run(scan, from, retry) };
  }

  evict(): void {
    this.regular = this.withGroups = this.withoutGroups = undefined;
  }

  private scan(text: string, groups: boolean): Scan {
    if (!this.regular) {
      const { tree, size, groupCount } = this.parsed();
      this.regular = new Regular(tree);
      this.regularBytes = BYTES_PER_NODE * size + this.regular.alphabet.bytes;
      this.slots = 2 * groupCount + 2;
    }
    if (groups && this.slots > 2) {
      this.withGroups ??= new Dfa(this.regular, true);
      return new Scan(this.regular, this.withGroups, text, this.slots);
    }
    this.withoutGroups ??= new Dfa(this.regular, false);
    return new Scan(this.regular, this.withoutGroups, text, 2);
  }

  private run(scan: Scan, from: number, retry: boolean): Offsets | null {
    const offsets = scan.find(from, retry);
    const bytes = this.regularBytes + (this.withGroups?.bytes ?? 0) + (this.withoutGroups?.bytes ?? 0);
    if (bytes !== this.charged) {
      budget ??= new MemoryBudget(MAX_BYTES);
      budget.charge(this, bytes);
      if (bytes > MAX_BYTES) this.evict();
    }
    return offsets;
  }
}
