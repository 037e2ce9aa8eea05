import { plainName, sideTree } from '../../node/side-tree.js';
import { TEXT } from '../../tree/tree.js';
import { type Focus, newFocus, type Work } from '../runtime/run.js';
import { ASSIGNS, type Compiler, type Expr, hasAny } from '../syntax/expr.js';
import { ALL, ANY } from '../values/node-set.js';
import { type Item, isAtom, toText } from '../values/value.js';
import { reachOf } from './positions.js';
import { passes } from './predicates.js';

/** Keeps the items that pass, or at least the first `need` of them. Positions follow the order given. */
export type ItemFilter = <T extends Item>(outer: Focus, items: readonly T[], need: number) => Work<readonly T[]>;

/** Predicates for what `compileFilter` cannot take: items that are no set of one tree, and predicates that load. */
export function compileItemFilter(predicates: readonly Expr[], compiler: Compiler): ItemFilter {
  const tests = predicates.map((predicate) => compiler.inLoop.task(predicate));
  const reaches = predicates.map(reachOf);
  const mayStop = !predicates.some((predicate) => hasAny(predicate, ASSIGNS));
  return function* <T extends Item>(outer: Focus, all: readonly T[], need: number) {
    let items = all;
    for (const [index, test] of tests.entries()) {
      const wanted = mayStop ? (reaches[index + 1] ?? need) : ALL;
      const kept: T[] = [];
      for (let position = 1; position <= Math.min(items.length, reaches[index]) && kept.length < wanted; position++) {
        const item = items[position - 1];
        const focus = focusOn(outer, item, items.length);
        focus.position = position;
        if (passes(yield* test(focus, ANY), position)) kept.push(item);
      }
      items = kept;
    }
    return items;
  };
}

/** A focus is always a node, so an atom is shown to a predicate as a text that hangs from the outer context node. */
function focusOn({ run, scope, tree, node }: Focus, item: Item, size: number): Focus {
  if (!isAtom(item)) return newFocus(run, scope, item.tree, item.index, size);
  const text = sideTree(TEXT, [[plainName(''), toText(item)]], tree.owner ?? { tree, index: node });
  // It may have come out of any document, so it has the right to load from none.
  return newFocus(run, scope, { ...text, scopes: [] }, 0, size);
}
