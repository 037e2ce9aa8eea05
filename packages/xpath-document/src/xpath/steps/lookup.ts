import { stringValue } from '../../node/navigate.js';
import type { Evaluator, Focus } from '../runtime/run.js';
import { ASSIGNS, type Compiler, type Expr, hasAny, isSameForAll, type Step, VOLATILE } from '../syntax/expr.js';
import { Collector } from '../values/collector.js';
import { bisect, NodeSet } from '../values/node-set.js';
import { numberValue } from '../values/node-value.js';
import { type Atom, sizeOf, toAtoms } from '../values/value.js';
import { Matcher } from './matcher.js';
import type { Matches } from './matches.js';
import { withPrincipalKind } from './plan.js';

/** Gives a set, smaller than the candidates, that holds all of them that can pass. Or nothing, if it knows of none. */
export type Lookup = (focus: Focus, candidates: NodeSet) => NodeSet | undefined;

/** Fewer candidates are quicker to ask one by one. */
const MIN_CANDIDATES = 64;
/** Hashing a key costs about as much as comparing it this many times, so it is done once that much has been spent. */
const COMPARISONS_PER_HASH = 16;

/** For a predicate that starts `@key = value` or `child = value`. Its hash table keeps many look-ups, or a join, linear. */
export function compileLookup(predicate: Expr, compiler: Compiler): Lookup | undefined {
  if (hasAny(predicate, VOLATILE | ASSIGNS)) return undefined;
  if (predicate.kind === 'and') return compileLookup(predicate.operands[0], compiler);
  if (predicate.kind !== 'compare' || predicate.operator !== '=') return undefined;
  const wanted = predicate.operands.find(isSameForAll);
  const step = predicate.operands.map(keyStep).find(Boolean);
  if (wanted === undefined || step === undefined) return undefined;
  const matcher = new Matcher(withPrincipalKind(step).test);
  let evaluate: Evaluator | undefined;
  return (focus, candidates) => {
    if (candidates.size < MIN_CANDIDATES) return undefined;
    const matches = matcher.matches(candidates.tree);
    matches.keys.comparisons += candidates.size;
    if (matches.keys.comparisons <= COMPARISONS_PER_HASH * matches.nodes.length) return undefined;
    evaluate ??= compiler.value(wanted);
    const value = evaluate(focus);
    if (sizeOf(value) > candidates.size) return undefined;
    const atoms = toAtoms(value);
    if (atoms.some((atom) => typeof atom === 'boolean')) return undefined;
    return fewerThan(
      candidates,
      atoms.map((atom) => ownersOf(matches, atom, candidates)),
    );
  };
}

function keyStep(expr: Expr): Step | undefined {
  if (expr.kind !== 'path' || expr.operands[0].kind !== 'context' || expr.steps.length > 1) return undefined;
  const [step] = expr.steps;
  return step.axis === 'attribute' || step.axis === 'child' ? step : undefined;
}

/** The nodes that have a key equal to the atom, from the first candidate to the last. */
function ownersOf(matches: Matches, atom: Atom, { tree, first, last }: NodeSet): NodeSet {
  const type = typeof atom === 'string' ? 'string' : 'number';
  matches.keys[type] ??= hash(matches, type === 'string' ? stringValue : numberValue);
  const owners = matches.keys[type].get(atom) ?? [];
  return new NodeSet(tree, owners, bisect(owners, first, 0, owners.length)).before(last + 1);
}

function fewerThan(candidates: NodeSet, sets: readonly NodeSet[]): NodeSet | undefined {
  if (sets.reduce((total, { size }) => total + size, 0) >= candidates.size) return undefined;
  if (sets.length === 1) return sets[0];
  const collector = new Collector(candidates.tree);
  for (const set of sets) collector.addSet(set);
  return collector.finish();
}

function hash(matches: Matches, keyOf: typeof stringValue | typeof numberValue): Map<Atom, number[]> {
  const { tree } = matches;
  const table = new Map<Atom, number[]>();
  for (const node of matches.byParent()) {
    const key = keyOf(tree, node);
    const owners = table.get(key);
    if (owners === undefined) table.set(key, [tree.parent[node]]);
    else if (owners.at(-1) !== tree.parent[node]) owners.push(tree.parent[node]);
  }
  return table;
}
