import type { Tree } from '../../tree/tree.js';
import type { Focus } from '../runtime/run.js';
import { ASSIGNS, type Compiler, type Expr, hasAny, isPositional, type NodeTest, USES_SIZE } from '../syntax/expr.js';
import { Collector } from '../values/collector.js';
import { ALL, ANY, countFor, type NodeSet } from '../values/node-set.js';
import { type Axis, axisNamed, type TreeAxisName } from './axes.js';
import { Matcher, type Selector } from './matcher.js';
import { Matches } from './matches.js';
import { compileFilter, type Filter } from './predicates.js';

/** From this many contexts on, what their axes have in common is worth filtering only once. */
const MIN_SHARING_CONTEXTS = 16;
const ROUND_GROWTH = 8;

/** A location step within one tree. */
export class TreeStep {
  readonly axis: Axis;
  /** Whether its predicates can be spared work by a bound. */
  readonly heedsBound: boolean;
  private readonly matcher: Matcher;
  /** The predicates before the first positional one. */
  private readonly plain: Filter | undefined;
  private readonly positional: Filter | undefined;
  private readonly countsCandidates: boolean;
  private readonly asksInRounds: boolean;
  /** Whether different contexts select the same nodes, and from the match lists. */
  private readonly overlaps: boolean;
  /** Whether its axis runs to one end of the document, and a search along it may stop early. */
  private readonly runsToEnd: boolean;

  constructor(axis: TreeAxisName, test: NodeTest, predicates: readonly Expr[], compiler: Compiler) {
    this.axis = axisNamed(axis);
    this.matcher = new Matcher(test);
    this.overlaps = /^(following|preceding|descendant$)/.test(axis);
    const firstPositional = predicates.findIndex(isPositional);
    const split = firstPositional < 0 ? predicates.length : firstPositional;
    const compile = (run: readonly Expr[]) =>
      run.length === 0 ? undefined : compileFilter(run, this.axis.direction === 'back', compiler);
    this.plain = compile(predicates.slice(0, split));
    this.positional = compile(predicates.slice(split));
    const mayStop = !predicates.some((predicate) => hasAny(predicate, ASSIGNS));
    this.asksInRounds = mayStop && this.axis.direction === 'back';
    this.runsToEnd = mayStop && (axis === 'following' || axis === 'preceding');
    this.countsCandidates = predicates.some((predicate) => hasAny(predicate, USES_SIZE));
    this.heedsBound = predicates.length > 0 && !this.countsCandidates;
  }

  /** What the step selects from one node. It may leave out all but the first `limit`, and the nodes from `bound` on. */
  from(focus: Focus, tree: Tree, node: number, limit: number, bound = ALL): NodeSet {
    const { plain, positional } = this;
    const need = this.needFor(limit);
    const reach = positional?.reach ?? need;
    const set = plain
      ? this.nearestToPass(focus, tree, node, plain, reach, this.countsCandidates ? ALL : bound)
      : this.axis.from(this.matcher, tree, node, reach);
    return positional ? positional.apply(focus, set, need, bound) : set;
  }

  /** The same from each node of a set, united. */
  fromAll(focus: Focus, contexts: NodeSet, limit: number, bound: number): NodeSet {
    const { tree, nodes, from, to, size } = contexts;
    if (size <= 1) return size === 0 ? contexts : this.from(focus, tree, nodes[from], limit, bound).before(bound);
    const { axis, plain, positional } = this;
    if (positional === undefined) return this.plainUnion(focus, contexts, this.needFor(limit), bound);
    const mayShare = plain && this.overlaps && size >= MIN_SHARING_CONTEXTS;
    const shared =
      mayShare &&
      !this.findNearby(focus, contexts, plain, positional.reach) &&
      this.sharedSelector(focus, contexts, bound);
    const collector = new Collector(tree);
    for (let index = from; index < to; index++) {
      const set = shared
        ? positional.apply(focus, axis.from(shared, tree, nodes[index], positional.reach), ALL, bound)
        : this.from(focus, tree, nodes[index], ALL, bound);
      collector.addSet(set.before(bound));
    }
    return collector.finish();
  }

  /** A reverse axis may have to copy what it selects, so it is asked for a few nodes first, then for ever more. */
  private nearestToPass(focus: Focus, tree: Tree, node: number, plain: Filter, need: number, bound: number): NodeSet {
    for (let asked = this.asksInRounds ? need : ALL; ; ) {
      asked = Math.min(asked * ROUND_GROWTH, ALL) | 0;
      const candidates = this.axis.from(this.matcher, tree, node, asked);
      const set = plain.apply(focus, candidates, need, bound);
      if (set.size >= need || candidates.size !== asked) return set;
    }
  }

  private plainUnion(focus: Focus, contexts: NodeSet, need: number, bound: number): NodeSet {
    const set = this.axis.fromAll(this.matcher, contexts, bound).before(bound);
    return this.plain ? this.plain.apply(focus, set, need, bound) : set;
  }

  /** Whether the contexts find what they need so close by that all their searches cover less than one of the document. */
  private findNearby(focus: Focus, { tree, first, last, size }: NodeSet, plain: Filter, need: number): boolean {
    const radius = Math.floor(tree.size / size) - (last - first);
    if (!this.runsToEnd || need === ALL || radius <= 0) return false;
    const found =
      this.axis.direction === 'back'
        ? this.nearestToPass(focus, tree, first, plain, need, ALL)
        : this.nearestToPass(focus, tree, last, plain, need, last + radius);
    return found.size >= need && found.first >= first - radius;
  }

  /** Matches only the nodes that pass the plain predicates, so that `following::a[@b][1]` asks each `a` once. */
  private sharedSelector(focus: Focus, contexts: NodeSet, bound: number): Selector {
    const { tree, nodes, from, to } = this.plainUnion(focus, contexts, ALL, this.countsCandidates ? ALL : bound);
    const matches = new Matches(tree, nodes.slice(from, to));
    return { accepts: (_, node) => this.matcher.accepts(tree, node), matches: () => matches };
  }

  /** A limit counts from the start of the document, but a reverse axis finds its nodes from the other end. */
  private needFor(limit: number): number {
    return limit !== ANY && this.axis.direction === 'back' ? ALL : countFor(limit);
  }
}
