// A pattern as a graph of steps, in the order in which PCRE tries them. A step is unfolded when a search first comes to
// it, so a count costs only as much as the subject uses of it, and nothing here recurses.
import { type Anchor, type Characters, type Look, mayBeEmpty, type Node, type Repeat } from '../syntax/tree.js';

type Task =
  | Characters
  | Anchor
  | Look
  /** Goes on by any of `ways`, the first by preference. */
  | { kind: 'fork' }
  | { kind: 'save'; slot: number }
  /** Begins a turn of a loop whose body can be empty. */
  | { kind: 'turn' }
  /** Ends that turn. PCRE accepts an empty one and then leaves the loop, by the second of `ways`. */
  | { kind: 'turned' }
  | { kind: 'match' }
  /** Not unfolded yet. `count` turns of a repeat are done. */
  | { kind: 'folded'; node: Node; count: number };

export interface Step {
  readonly id: number;
  task: Task;
  ways: Step[];
  /** The last walks that came through this step, and that ended at it. */
  visited: number;
  reached: number;
}

const FORK: Task = { kind: 'fork' };

export class Steps {
  count = 0;
  readonly first: Step;

  constructor(
    tree: Node,
    private readonly groups: boolean,
  ) {
    this.first = this.enter(tree, this.add({ kind: 'match' }));
  }

  unfold(step: Step, node: Node, count: number): void {
    step.ways = this.waysInto(node, count, step.ways[0]);
    step.task = FORK;
  }

  private waysInto(node: Node, count: number, next: Step): Step[] {
    switch (node.kind) {
      case 'sequence':
        return [node.items.reduceRight((rest, item) => this.enter(item, rest), next)];
      case 'choice':
        return node.items.map((item) => this.enter(item, next));
      case 'repeat':
        return this.repeat(node, count, next);
      case 'capture': {
        if (!this.groups) return [this.enter(node.body, next)];
        const close = this.add({ kind: 'save', slot: 2 * node.index + 1 }, next);
        return [this.add({ kind: 'save', slot: 2 * node.index }, this.enter(node.body, close))];
      }
      default:
        throw new TypeError(`${node.kind} is not regular`);
    }
  }

  /** As in PCRE, counts are written out, and the last copy that `x{n,}` requires is the one that loops. */
  private repeat(node: Repeat, count: number, next: Step): Step[] {
    const { min, max, lazy, body } = node;
    const orLeave = (more: Step) => (lazy ? [next, more] : [more, next]);
    if (count === max) return [next];
    let more: Step;
    if (max === Infinity && count + 1 >= min) {
      const again = this.add(FORK);
      more = mayBeEmpty(body)
        ? this.add({ kind: 'turn' }, this.enter(body, this.add({ kind: 'turned' }, again, next)))
        : this.enter(body, again);
      again.ways = orLeave(more);
    } else {
      more = this.enter(body, this.add({ kind: 'folded', node, count: count + 1 }, next));
    }
    return count < min ? [more] : orLeave(more);
  }

  private enter(node: Node, next: Step): Step {
    const isLeaf = node.kind === 'characters' || node.kind === 'anchor' || node.kind === 'look';
    return this.add(isLeaf ? node : { kind: 'folded', node, count: 0 }, next);
  }

  private add(task: Task, ...ways: Step[]): Step {
    return { id: this.count++, task, ways, visited: 0, reached: 0 };
  }
}
