/** A part of a model, as its first and last state in a Thompson automaton. */
export interface Fragment {
  readonly first: number;
  readonly last: number;
}

/** How far an element's children have come in its model. */
export interface Progress {
  /** The states that wait for an element. */
  readonly waiting: readonly number[];
  readonly isComplete: boolean;
  readonly next: Map<string, Progress>;
}

/** An ambiguous model can have exponentially many sets of states. Past this total they are not remembered. */
const MAX_REMEMBERED_STATES = 1_000_000;

/** A model of element content (§3.2.1). It is made deterministic lazily, so a child costs one look-up. */
export class ContentModel {
  /** For each state, the element that leads from it to the state after it, or `null`. */
  private readonly names: (string | null)[] = [];
  /** For each state, those that it reaches without an element. */
  private readonly links: number[][] = [];
  private readonly remembered = new Map<string, Progress>();
  private rememberedStates = 0;
  private whole: Fragment = { first: 0, last: 0 };
  private initial: Progress | null = null;

  element(name: string): Fragment {
    const fragment = this.fragment();
    this.names[fragment.first] = name;
    return fragment;
  }

  sequence(parts: readonly Fragment[]): Fragment {
    for (let index = 1; index < parts.length; index++) this.links[parts[index - 1].last].push(parts[index].first);
    return { first: parts[0].first, last: parts[parts.length - 1].last };
  }

  choice(parts: readonly Fragment[]): Fragment {
    const choice = this.fragment();
    for (const { first, last } of parts) {
      this.links[choice.first].push(first);
      this.links[last].push(choice.last);
    }
    return choice;
  }

  /** Applies `?`, `*`, `+` or `''`. */
  repeat(part: Fragment, occurrence: string): Fragment {
    if (occurrence === '') return part;
    const repeated = this.choice([part]);
    if (occurrence !== '+') this.links[repeated.first].push(repeated.last);
    if (occurrence !== '?') this.links[part.last].push(part.first);
    return repeated;
  }

  complete(whole: Fragment): this {
    this.whole = whole;
    return this;
  }

  start(): Progress {
    this.initial ??= this.progressFrom([this.whole.first]);
    return this.initial;
  }

  /** `null` if the model does not allow the element here. */
  advance(progress: Progress, name: string): Progress | null {
    const known = progress.next.get(name);
    if (known !== undefined) return known;
    const reached = progress.waiting.filter((state) => this.names[state] === name).map((state) => state + 1);
    if (reached.length === 0) return null;
    const next = this.progressFrom(reached);
    if (this.rememberedStates <= MAX_REMEMBERED_STATES) progress.next.set(name, next);
    return next;
  }

  /** What may come next, for a message. */
  describe({ waiting, isComplete }: Progress): string {
    const choices = new Set(waiting.map((state) => `<${this.names[state]}>`));
    return [...choices, ...(isComplete ? ['its end'] : [])].join(' or ');
  }

  private fragment(): Fragment {
    const first = this.names.length;
    this.names.push(null, null);
    this.links.push([], []);
    return { first, last: first + 1 };
  }

  private progressFrom(states: readonly number[]): Progress {
    // Iterating over a set also visits what is added meanwhile.
    const closure = new Set(states);
    for (const state of closure) for (const linked of this.links[state]) closure.add(linked);
    const waiting = [...closure].filter((state) => this.names[state] !== null).sort((a, b) => a - b);
    const isComplete = closure.has(this.whole.last);
    const key = `${isComplete} ${waiting}`;
    const known = this.remembered.get(key);
    if (known !== undefined) return known;
    const progress = { waiting, isComplete, next: new Map() };
    this.rememberedStates += waiting.length;
    if (this.rememberedStates <= MAX_REMEMBERED_STATES) this.remembered.set(key, progress);
    return progress;
  }
}
