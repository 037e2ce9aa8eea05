/** A part of a model, as its first and last state in a Thompson automaton. */
export interface Fragment {
  readonly first: number;
  readonly last: number;
}

/** How far an element's children have come in its model. */
export interface Progress {
  /** The states that wait for an element. */
  readonly waiting: ReadonlySet<number>;
  readonly isComplete: boolean;
  readonly next: Map<string, Progress>;
}

/** Counts the states visited, of which a huge or ambiguous model can need far more than the document has elements. */
export interface Effort {
  steps: number;
}

/** A model of element content (§3.2.1). It is made deterministic lazily, so a child costs one look-up. */
export class ContentModel {
  /** For each state, the element that leads from it to the state after it, or `null`. */
  private readonly names: (string | null)[] = [];
  /** For each state, those that it reaches without an element. */
  private readonly links: number[][] = [];
  private readonly statesByName = new Map<string, number[]>();
  /** By the states that it was reached through. */
  private readonly remembered = new Map<string, Progress>();
  private whole: Fragment = { first: 0, last: 0 };
  private initial: Progress | null = null;

  element(name: string): Fragment {
    const fragment = this.fragment();
    this.names[fragment.first] = name;
    const states = this.statesByName.get(name) ?? [];
    states.push(fragment.first);
    this.statesByName.set(name, states);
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

  start(effort: Effort): Progress {
    this.initial ??= this.progressFrom([this.whole.first], effort);
    return this.initial;
  }

  /** `null` if the model does not allow the element here. */
  advance(progress: Progress, name: string, effort: Effort): Progress | null {
    const known = progress.next.get(name);
    if (known !== undefined) return known;
    const candidates = this.statesByName.get(name) ?? [];
    effort.steps += candidates.length;
    const reached = candidates.filter((state) => progress.waiting.has(state)).map((state) => this.after(state, effort));
    if (reached.length === 0) return null;
    const next = this.progressFrom(reached, effort);
    progress.next.set(name, next);
    return next;
  }

  /** What may come next, for a message. */
  describe({ waiting, isComplete }: Progress): string {
    const choices = new Set([...waiting].sort((a, b) => a - b).map((state) => `<${this.names[state]}>`));
    return [...choices, ...(isComplete ? ['its end'] : [])].join(' or ');
  }

  private fragment(): Fragment {
    const first = this.names.length;
    this.names.push(null, null);
    this.links.push([], []);
    return { first, last: first + 1 };
  }

  /** The state that an element leads to, past those that offer no choice. The branches of a group meet there. */
  private after(element: number, effort: Effort): number {
    let state = element + 1;
    for (; this.links[state].length === 1 && state !== this.whole.last; effort.steps++) [state] = this.links[state];
    return state;
  }

  private progressFrom(states: readonly number[], effort: Effort): Progress {
    const key = String(states);
    const known = this.remembered.get(key);
    if (known !== undefined) return known;
    // Iterating over a set also visits what is added meanwhile.
    const closure = new Set(states);
    for (const state of closure) for (const linked of this.links[state]) closure.add(linked);
    effort.steps += closure.size;
    const waiting = new Set([...closure].filter((state) => this.names[state] !== null));
    const progress = { waiting, isComplete: closure.has(this.whole.last), next: new Map() };
    this.remembered.set(key, progress);
    return progress;
  }
}
