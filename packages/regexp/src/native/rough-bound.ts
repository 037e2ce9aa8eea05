// A bound that takes one walk over the tree. It is far too high for most patterns, but enough for their first few short
// subjects, and so spares a rule set the analysis of `backtracking.ts` for all the rules that it seldom gets to.
import { type CharSet, overlap } from '../syntax/char-set.js';
import { isAnchored } from '../syntax/extent.js';
import { lookbehindWork } from '../syntax/lookbehind.js';
import type { Node, Repeat } from '../syntax/tree.js';

const MAX_FIRSTS = 16;

/** What is left of an attempt. */
interface Rest {
  steps: number;
  /** If known, it fails within `probe` steps unless a character of one of these sets comes next. */
  firsts: CharSet[] | undefined;
  probe: number;
  /** Whether it cannot fail. */
  sure: boolean;
}

const END: Rest = { steps: 1, firsts: undefined, probe: 0, sure: true };
const UNBOUNDED: Rest = { steps: Infinity, firsts: undefined, probe: 0, sure: false };

/** The most steps that RegExp takes on a subject of this length, for all matches together. */
export function roughSteps(tree: Node, length: number): number {
  function before(node: Node, rest: Rest): Rest {
    switch (node.kind) {
      case 'characters':
        return { steps: rest.steps + 1, firsts: [node.set], probe: 1, sure: false };
      case 'anchor':
        return after(1, rest);
      case 'look':
        return after(node.behind ? lookbehindWork(node.body) : before(node.body, END).steps, rest);
      case 'reference':
        return { ...UNBOUNDED, steps: rest.steps + length };
      case 'sequence':
        return node.items.reduceRight((next, item) => before(item, next), rest);
      case 'choice':
        return node.items.map((item) => before(item, rest)).reduce(either);
      case 'repeat':
        return repeat(node, rest);
      default:
        return before(node.body, rest);
    }
  }

  function repeat({ min, max, body }: Repeat, rest: Rest): Rest {
    if (max > 1 && body.kind !== 'characters') return UNBOUNDED;
    if (body.kind !== 'characters') return min === 0 ? either(before(body, rest), rest) : before(body, rest);
    const longest = Math.min(max, length);
    // Inside the run, a rest that cannot start with one of its characters fails at once.
    const inside = rest.sure ? 0 : rest.firsts?.every((set) => !overlap(set, body.set)) ? rest.probe : rest.steps;
    const steps = 1 + longest + (longest > min ? (longest - min) * inside : 0) + rest.steps;
    const run = { steps, firsts: [body.set], probe: 1, sure: false };
    return min === 0 ? { ...either(run, rest), steps } : run;
  }

  return before(tree, END).steps * (isAnchored(tree, 'start') ? 1 : length + 1);
}

function after(steps: number, rest: Rest): Rest {
  return { steps: rest.steps + steps, firsts: rest.firsts, probe: rest.probe + steps, sure: false };
}

function either(a: Rest, b: Rest): Rest {
  const known = a.firsts && b.firsts && a.firsts.length + b.firsts.length <= MAX_FIRSTS;
  return {
    steps: a.steps + b.steps,
    firsts: known ? a.firsts?.concat(b.firsts ?? []) : undefined,
    probe: a.probe + b.probe,
    sure: a.sure || b.sure,
  };
}
