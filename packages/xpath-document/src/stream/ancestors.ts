import type { TreeBuilder } from '../tree/builder.js';
import { ownCopy } from '../tree/own-copy.js';
import { ELEMENT } from '../tree/tree.js';
import type { ParseState } from '../xml/parse-state.js';
import type { RecordStep } from './record-path.js';
import type { Window } from './window.js';

/** The document or an open element, and how much the builder holds up to its last attribute. */
interface Ancestor {
  readonly size: number;
  readonly stringCount: number;
  readonly characters: number;
  /** The steps that its children may take. */
  readonly steps: readonly RecordStep[];
  readonly ids: readonly [string, number][];
}

const NO_IDS: Ancestor['ids'] = [];
/** Past this weight, the names that nothing open bears are forgotten. A name weighs its length and a little more. */
const MAX_NAME_WEIGHT = 2_000_000;
const WEIGHT_PER_NAME = 32;

/** Keeps the builder to the open elements outside any record, with their attributes. */
export class Ancestors {
  innermost: Ancestor;
  private readonly outer: Ancestor[] = [];
  private readonly state: ParseState;
  private readonly builder: TreeBuilder;
  private readonly window: Window;
  /** The line of each node, and a copy that records can share until it changes. */
  private readonly nodeLines = [1];
  private sharedLines: readonly number[] | null = null;
  private idCount = 0;
  /** How many of the builder's names have been weighed, and their weight. */
  private weighed = 0;
  private nameWeight = 0;
  private nameLimit = MAX_NAME_WEIGHT;
  private readonly forgetNames: () => void;

  constructor(state: ParseState, window: Window, steps: readonly RecordStep[], forgetNames: () => void) {
    this.state = state;
    this.builder = state.builder;
    this.window = window;
    this.forgetNames = forgetNames;
    this.innermost = { size: 1, stringCount: 0, characters: 0, steps, ids: NO_IDS };
    this.prune();
  }

  get lines(): readonly number[] {
    this.sharedLines ??= this.nodeLines.slice();
    return this.sharedLines;
  }

  /** Keeps the element that has just begun. Its values are copied, as the text will move on. */
  push(steps: readonly RecordStep[]): void {
    const { builder, window, state } = this;
    const { strings, size } = builder;
    const { kind, valueStart, valueEnd } = builder.columns;
    let { characters } = this.innermost;
    for (let node = this.innermost.size; node < size; node++) {
      const start = valueStart[node];
      const isSpan = kind[node] !== ELEMENT && start >= 0;
      this.nodeLines.push(window.lines.lineAt(isSpan ? start : valueEnd[node]));
      if (kind[node] === ELEMENT) continue;
      if (isSpan) valueStart[node] = ~(strings.push(state.document.text.slice(start, valueEnd[node])) - 1);
      const index = ~valueStart[node];
      strings[index] = ownCopy(strings[index]);
      characters += strings[index].length + 1;
    }
    if (characters > window.room) throw window.tooLarge('the list of open attributes', this.nodeLines[size - 1]);
    const ids = state.ids.size === 0 ? NO_IDS : this.takeIds();
    this.idCount += ids.length;
    this.outer.push(this.innermost);
    this.innermost = { size, stringCount: strings.length, characters, steps, ids };
    this.sharedLines = null;
  }

  /** Drops all that the builder holds but the elements that are still open. */
  prune(): void {
    const { builder, state } = this;
    while (this.outer.length > builder.depth) {
      this.idCount -= this.innermost.ids.length;
      this.innermost = this.outer.pop() as Ancestor;
      while (this.nodeLines.length > this.innermost.size) this.nodeLines.pop();
      this.sharedLines = null;
    }
    builder.truncate(this.innermost.size, this.innermost.stringCount);
    if (state.ids.size > 0) state.ids.clear();
    if (builder.names.length === this.weighed || this.weighNames() <= this.nameLimit) return;
    this.forgetNames();
    this.weighed = this.nameWeight = 0;
    this.nameLimit = MAX_NAME_WEIGHT + 2 * (this.weighNames() + WEIGHT_PER_NAME * builder.size);
  }

  /** The IDs of the ancestors and of the record that has just ended, or `null` if they have none. */
  ids(): Map<string, number> | null {
    if (this.idCount + this.state.ids.size === 0) return null;
    const inOrder = [...this.outer, this.innermost].flatMap(({ ids }) => ids).concat(this.takeIds());
    // The first element that bears one wins.
    return new Map(inOrder.reverse());
  }

  private weighNames(): number {
    for (const { names } = this.builder; this.weighed < names.length; this.weighed++) {
      const { qname, uri } = names[this.weighed];
      this.nameWeight += WEIGHT_PER_NAME + qname.length + uri.length;
    }
    return this.nameWeight;
  }

  private takeIds(): [string, number][] {
    const ids = Array.from(this.state.ids, ([id, node]): [string, number] => [ownCopy(id), node]);
    this.state.ids.clear();
    return ids;
  }
}
