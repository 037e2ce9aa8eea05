import { has } from '../syntax/char-set.js';
import type { Anchor, Look } from '../syntax/tree.js';
import { LAST_BMP } from '../utf16.js';
import type { Regular } from './regular.js';
import {
  BORN,
  GHOSTS_AHEAD,
  type Lineage,
  type Position,
  type Question,
  RETRY,
  type Saves,
  SEARCHING,
} from './state.js';
import { keyOf, openWays, type Step, Steps } from './steps.js';

/** Ghosts are past the start of the search that they came from. */
const LONG_AGO = -1;

/** The step from one position to the next. */
export interface Move extends Lineage, Position {
  readonly matches: boolean;
  /** What it depended on, in the order of asking. */
  readonly answers: ReadonlyMap<Question, boolean> | undefined;
}

/** A way that waits to be tried. */
interface Way {
  step: Step;
  /** How many of the loops around it began their turn at this position. */
  emptyTurns: number;
  saves: Saves | undefined;
}

/**
 * Moves all threads over one character. A thread that comes to a step which an earlier one has passed at this position
 * would fare the same, and is dropped. So a move costs no more than the pattern's size, and the first thread to match
 * is the one that backtracking would find.
 */
export class Walker {
  readonly steps: Steps;
  private moves = 0;
  private walks = 0;
  private text = '';
  private at = 0;
  private from = 0;
  private codePoint = 0;
  private answers: Map<Question, boolean> | undefined;
  private visitedInTurns: Set<number> | undefined;
  private readonly waiting: Way[] = [];

  constructor(
    private readonly regular: Regular,
    groups: boolean,
  ) {
    this.steps = new Steps(regular.tree, groups, false);
  }

  move({ mode, threads, ghosts }: Position, text: string, at: number, from: number): Move {
    this.moves++;
    this.text = text;
    this.at = at;
    this.codePoint = text.codePointAt(at) ?? -1;
    this.answers = undefined;
    const nextGhosts = this.moveGhosts(ghosts, (mode & GHOSTS_AHEAD) !== 0);

    this.beginWalk(from);
    const next: Step[] = [];
    const parents: number[] = [];
    const saves: (Saves | undefined)[] = [];
    let matches = false;
    for (let index = 0; !matches && index < threads.length + (mode & SEARCHING); index++) {
      const born = index === threads.length;
      matches = this.follow(born ? this.steps.first : threads[index], !(mode & RETRY), next, saves);
      while (parents.length < saves.length) parents.push(born ? BORN : index);
    }
    this.text = '';

    const searching = matches || mode & RETRY || this.regular.anchored || at === text.length ? 0 : mode & SEARCHING;
    const nextMode = searching | this.regular.modeAt(text, at + (this.codePoint > LAST_BMP ? 2 : 1));
    return { mode: nextMode, threads: next, ghosts: nextGhosts, parents, saves, matches, answers: this.answers };
  }

  private moveGhosts(ghosts: readonly Step[], areAhead: boolean): readonly Step[] {
    if (areAhead || ghosts.length === 0) {
      for (const ghost of ghosts) ghost.reached = this.moves;
      return ghosts;
    }
    this.beginWalk(LONG_AGO);
    const next: Step[] = [];
    for (const ghost of ghosts) this.follow(ghost, false, next, []);
    return next.sort((a, b) => a.id - b.id);
  }

  private beginWalk(from: number): void {
    this.walks++;
    this.from = from;
    this.visitedInTurns = undefined;
  }

  /** Adds the threads that one leads to, until it matches. */
  private follow(thread: Step, mayMatch: boolean, threads: Step[], allSaves: (Saves | undefined)[]): boolean {
    const { waiting } = this;
    for (let way: Way | undefined = { step: thread, emptyTurns: 0, saves: undefined }; way; way = waiting.pop()) {
      let { emptyTurns, saves } = way;
      for (let step: Step | undefined = way.step; step && this.isNew(step, emptyTurns); ) {
        if (step.isFolded) this.steps.unfold(step);
        const { task }: Step = step;
        const ways: Step[] = task.kind === 'branching' ? openWays(task, step.ways, this.codePoint) : step.ways;
        step = ways[0];
        switch (task.kind) {
          case 'characters':
            if (step.reached !== this.moves && has(task.set, this.codePoint)) {
              step.reached = this.moves;
              threads.push(step);
              allSaves.push(saves);
            }
            step = undefined;
            break;
          case 'branching':
          case 'fork':
            for (let index = ways.length - 1; index > 0; index--)
              waiting.push({ step: ways[index], emptyTurns, saves });
            break;
          case 'save':
            saves = { slot: task.slot, rest: saves };
            break;
          case 'turn':
            emptyTurns++;
            break;
          case 'turned':
            if (emptyTurns === 0) break;
            emptyTurns--;
            step = ways[1];
            break;
          case 'anchor':
          case 'look':
            if (!this.passes(task)) step = undefined;
            break;
          case 'match':
            if (!mayMatch) break;
            waiting.length = 0;
            allSaves.push(saves);
            return true;
        }
      }
    }
    return false;
  }

  private isNew(step: Step, emptyTurns: number): boolean {
    if (emptyTurns > 0) {
      this.visitedInTurns ??= new Set();
      return this.visitedInTurns.size < this.visitedInTurns.add(keyOf(step, emptyTurns)).size;
    }
    if (step.visited === this.walks) return false;
    step.visited = this.walks;
    return true;
  }

  private passes(node: Anchor | Look): boolean {
    const question = this.regular.questions.get(node);
    if (question) {
      this.answers ??= new Map();
      const answer = this.answers.get(question) ?? question(this.text, this.at);
      this.answers.set(question, answer);
      return answer;
    }
    return this.regular.passes(node, this.text, this.at, this.from);
  }
}
