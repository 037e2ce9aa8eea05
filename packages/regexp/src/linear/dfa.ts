import type { Regular } from './regular.js';
import { type Lineage, type Position, type Question, RETRY, SEARCHING } from './state.js';
import type { Step } from './steps.js';
import { type Move, Walker } from './walker.js';

/** Past this, all states are forgotten and made again on need. */
const MAX_BYTES = 16_000_000;
/** Past this, a pattern with a long count is left to the backtracker. A large pattern gets more. */
const MAX_BYTES_WITH_COUNTS = 1_000_000;
const MORE_BYTES_PER_NODE = 1000;
const BYTES_PER_OBJECT = 250;

export interface State extends Position {
  /** Where its row starts in the table. */
  readonly row: number;
  readonly generation: number;
  readonly sameHash: State | undefined;
  /** By mode, the states in which a search starts with these threads for ghosts. */
  restarts: State[] | undefined;
}

/** A move that the search has to take note of. */
export interface Edge extends Lineage {
  readonly question: undefined;
  /** Its place in `moves`. */
  readonly id: number;
  readonly target: State;
  readonly matches: boolean;
  /** Whether the search ends with it. */
  readonly ends: boolean;
  /** Whether no thread is left, so that the search can jump to the next head. */
  readonly jumps: boolean;
}

interface Fork {
  readonly question: Question;
  /** By the answer, as 0 or 1. */
  readonly ways: (Edge | Fork | undefined)[];
}

/** Remembers the walker's moves, so that most characters cost one look into a table. */
export class Dfa {
  /**
   * By row and letter: 0 for a move not yet made, the next row for one that leaves every thread in its place, and
   * otherwise the negated index of its edge.
   */
  table = new Int32Array(0);
  moves: Edge[] = [];
  private edges: (Edge | Fork | undefined)[] = [undefined];
  private states: State[] = [];
  private readonly byHash = new Map<number, State>();
  private starts: State[] = [];
  private generation = 0;
  private stateBytes = 0;
  private readonly width: number;
  private readonly hasHead: boolean;
  private readonly maxBytes: number;
  private readonly walker: Walker;

  constructor(regular: Regular, groups: boolean, size: number) {
    this.width = regular.alphabet.size;
    this.hasHead = regular.head !== undefined;
    this.maxBytes = Math.min(
      MAX_BYTES,
      regular.hasLongCount ? MAX_BYTES_WITH_COUNTS + MORE_BYTES_PER_NODE * size : Infinity,
    );
    this.walker = new Walker(regular, groups);
  }

  get bytes(): number {
    return this.stateBytes + this.walker.steps.bytes;
  }

  get isFull(): boolean {
    return this.stateBytes > this.maxBytes;
  }

  /** Forgets all but the state at `row`, and gives its new row. */
  clear(row: number): number {
    const kept = this.stateAt(row);
    this.table = new Int32Array(0);
    this.edges = [undefined];
    this.moves = [];
    this.states = [];
    this.starts = [];
    this.byHash.clear();
    this.stateBytes = 0;
    this.generation++;
    return this.intern(kept).row;
  }

  /** The row at which a search starts. The threads of `doomed` are known to fail. */
  start(mode: number, doomed: State | undefined): number {
    const known = doomed ? this.restartsOf(doomed) : this.starts;
    known[mode] ??= this.intern({ mode, threads: [], ghosts: doomed ? [...doomed.ghosts, ...doomed.threads] : [] });
    return known[mode].row;
  }

  /** The edge for the letter at `at`, if there is one and it is known. */
  edge(entry: number, text: string, at: number): Edge | undefined {
    let way = this.edges[-entry];
    while (way?.question) way = way.ways[way.question(text, at) ? 1 : 0];
    return way;
  }

  /** Makes the move from `row` over `letter`, which is at `at`, and enters it. */
  learn(row: number, letter: number, text: string, at: number, from: number): void {
    const source = this.stateAt(row);
    const move = this.walker.move(source, text, at, from);
    const target = this.intern(move);
    const { parents, matches } = move;
    const saves = move.saves.some(Boolean) ? move.saves : NO_SAVES;
    const ends = target.threads.length === 0 && !(target.mode & SEARCHING);
    const jumps = this.hasHead && target.threads.length + target.ghosts.length === 0;
    const edge: Edge = { question: undefined, id: this.moves.length, target, parents, saves, matches, ends, jumps };
    const eventful = matches || ends || jumps || source.mode & RETRY || saves !== NO_SAVES || move.answers;
    if (eventful || parents.some((parent, index) => parent !== index)) this.enter(row + letter, edge, move);
    else this.table[row + letter] = target.row;
  }

  private enter(cell: number, edge: Edge, { answers }: Move): void {
    this.table[cell] ||= 1 - this.edges.push(undefined);
    let ways = this.edges;
    let index = -this.table[cell];
    for (const [question, answer] of answers ?? []) {
      ways[index] ??= { question, ways: [undefined, undefined] };
      ways = (ways[index] as Fork).ways;
      index = answer ? 1 : 0;
    }
    ways[index] = edge;
    this.moves.push(edge);
    this.stateBytes += BYTES_PER_OBJECT * (1 + (answers?.size ?? 0)) + 8 * edge.parents.length + 40 * edge.saves.length;
  }

  private restartsOf(state: State): State[] {
    if (state.generation !== this.generation) return [];
    state.restarts ??= [];
    return state.restarts;
  }

  /** No state has row 0, which stands for an unknown move. */
  private stateAt(row: number): State {
    return this.states[row / this.width - 1];
  }

  private intern({ mode, threads, ghosts }: Position): State {
    const hash = hashOf(ghosts, hashOf(threads, mode)) >> 2;
    const sameHash = this.byHash.get(hash);
    for (let state = sameHash; state; state = state.sameHash) {
      if (state.mode === mode && areSame(state.threads, threads) && areSame(state.ghosts, ghosts)) return state;
    }
    const row = (this.states.length + 1) * this.width;
    const state = { mode, threads, ghosts, row, generation: this.generation, sameHash, restarts: undefined };
    this.states.push(state);
    this.byHash.set(hash, state);
    if (row + this.width > this.table.length) {
      const table = new Int32Array(2 * (row + this.width));
      table.set(this.table);
      this.table = table;
    }
    this.stateBytes += BYTES_PER_OBJECT + 8 * (this.width + threads.length + ghosts.length);
    return state;
  }
}

const NO_SAVES: Lineage['saves'] = [];

function hashOf(steps: readonly Step[], seed: number): number {
  let hash = seed;
  for (const { id } of steps) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + id + 1;
  return Math.imul(hash, 0x297a2d39);
}

function areSame(a: readonly Step[], b: readonly Step[]): boolean {
  return a.length === b.length && a.every((step, index) => step === b[index]);
}
