import { derivedFrom } from '../node/derived.js';
import type { Evaluator, Focus } from './runtime/run.js';
import { ALL } from './values/node-set.js';
import type { Value } from './values/value.js';

/** For each tree. */
const MAX_KEPT = 16;

type Kept = Map<Evaluator, { readonly node: number; readonly limit: number; readonly value: Value }>;

/** PL walks a result by asking for item 1, 2, 3 and so on. Keeping twice as many as were asked for makes that linear. */
export function leadingResults(evaluate: Evaluator, focus: Focus, wanted: number): Value {
  const derived = derivedFrom(focus.tree);
  derived.leadingResults ??= new Map();
  const kept = derived.leadingResults as Kept;
  const known = kept.get(evaluate);
  if (known?.node === focus.node && known.limit >= wanted) return known.value;
  const limit = known?.node === focus.node ? Math.min(2 * wanted, ALL) : wanted;
  const value = evaluate(focus, limit);
  if (known === undefined && kept.size >= MAX_KEPT) kept.clear();
  kept.set(evaluate, { node: focus.node, limit, value });
  return value;
}
