import type { Finder, Offsets } from '../match.js';
import { MemoryBudget, type Tenant } from '../memory-budget.js';
import { MAX_HEAD_LENGTH } from '../native/head.js';
import type { Parsed } from '../syntax/parse.js';
import { Backtracker } from './backtracker.js';
import { Dfa } from './dfa.js';
import { Regular } from './regular.js';
import { Scan } from './scan.js';
import { Steps } from './steps.js';

/** For the automata of all patterns together. */
const MAX_BYTES = 48_000_000;
const BYTES_PER_NODE = 80;
/** How far past its position a search may read: a head, or the longest lookahead, and then what `$` looks at. */
const PLAIN_OVERREAD = 2 * MAX_HEAD_LENGTH + 2;
const LOOK_OVERREAD = 520;
/** The states for a long count cost more to make than backtracking through this much text. */
const TEXT_BEFORE_STATES = 2000;

let budget: MemoryBudget | undefined;

/** A pattern on the linear engine. Its automata grow as subjects need them, and are dropped when room is short. */
export class LinearPattern implements Tenant {
  charged = 0;
  private withGroups: Machine | undefined;
  private withoutGroups: Machine | undefined;

  /** @param parsed - Gives a pattern that `isRegular` accepts. */
  constructor(private readonly parsed: () => Parsed) {}

  find(text: string, from: number, groups: boolean): Offsets | null {
    return this.finder(text, groups).find(from, false);
  }

  /** Searches a text that is only the start of the subject. Gives `undefined` unless the rest cannot matter. */
  findInPrefix(text: string, from: number, groups: boolean): Offsets | null | undefined {
    const finder = this.finder(text, groups);
    const offsets = finder.find(from, false);
    return finder.furthest < text.length ? offsets : undefined;
  }

  /** For all the searches in one subject, which together take linear time. */
  finder(text: string, groups: boolean): LinearFinder {
    let machine = groups ? this.withGroups : this.withoutGroups;
    if (!machine) {
      machine = new Machine(this.parsed(), groups);
      machine.specimen = new LinearFinder(this, machine, '');
      this[groups ? 'withGroups' : 'withoutGroups'] = machine;
    }
    return new LinearFinder(this, machine, text);
  }

  /** To be called after a search, which may have added states. */
  account(): void {
    const bytes = (this.withGroups?.bytes ?? 0) + (this.withoutGroups?.bytes ?? 0);
    if (bytes === this.charged || bytes === 0) return;
    budget ??= new MemoryBudget(MAX_BYTES);
    if (bytes > MAX_BYTES) this.evict();
    else budget.charge(this, bytes);
  }

  evict(): void {
    this.withGroups = this.withoutGroups = undefined;
  }
}

/** What the searches with one pattern share. */
class Machine {
  readonly regular: Regular;
  readonly slots: number;
  readonly dfa: Dfa;
  readonly stepsWithRuns: Steps;
  /** The length of all its subjects so far, as far as that matters. */
  seen = 0;
  /** When a collection finds no finder alive, V8 drops the code compiled for them. */
  specimen: LinearFinder | undefined;
  private readonly fixedBytes: number;

  constructor({ tree, size, groupCount }: Parsed, groups: boolean) {
    this.regular = new Regular(tree);
    this.slots = groups ? 2 * groupCount + 2 : 2;
    this.dfa = new Dfa(this.regular, groups, size);
    this.stepsWithRuns = new Steps(this.regular.tree, groups, true);
    this.fixedBytes = BYTES_PER_NODE * size + this.regular.alphabet.bytes;
  }

  get bytes(): number {
    return this.fixedBytes + this.dfa.bytes + this.stepsWithRuns.bytes;
  }
}

/** Searches on the automaton, or on the backtracker where a long count makes that too dear. */
class LinearFinder implements Finder {
  private readonly scan: Scan;
  private backtracker: Backtracker | undefined;

  constructor(
    private readonly owner: LinearPattern,
    private readonly machine: Machine,
    private readonly text: string,
  ) {
    machine.seen = Math.min(TEXT_BEFORE_STATES, machine.seen + text.length);
    this.scan = new Scan(machine.regular, machine.dfa, text, machine.slots);
  }

  /** The last position that the latest search may have read. */
  get furthest(): number {
    return (this.backtracker ?? this.scan).at + (this.machine.regular.questions.size ? LOOK_OVERREAD : PLAIN_OVERREAD);
  }

  find(from: number, retry: boolean): Offsets | null {
    const isEarly = this.machine.regular.hasLongCount && this.machine.seen < TEXT_BEFORE_STATES;
    let offsets = this.backtracker || isEarly ? undefined : this.scan.find(from, retry);
    if (offsets === undefined) {
      const { regular, stepsWithRuns, slots } = this.machine;
      this.backtracker ??= new Backtracker(regular, stepsWithRuns, this.text, slots);
      offsets = this.backtracker.find(from, retry);
    }
    this.owner.account();
    return offsets;
  }
}
