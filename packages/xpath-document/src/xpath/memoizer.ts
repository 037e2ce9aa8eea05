import type { Focus } from './runtime/run.js';
import { findBinding } from './runtime/variables.js';
import { type Expr, hasAny, USES_DOCUMENT, variablesOf } from './syntax/expr.js';
import type { Value } from './values/value.js';

/** Keeps the value of one part of a loop's body, such as `//b/@id` in `//a[@ref = //b/@id]`, while it stays valid. */
export class Memoizer {
  private readonly slot: number;
  private readonly usesDocument: boolean;
  private readonly variables: readonly string[];

  constructor(slot: number, expr: Expr) {
    this.slot = slot;
    this.usesDocument = hasAny(expr, USES_DOCUMENT);
    this.variables = [...new Set(variablesOf(expr))];
  }

  recall(focus: Focus): Value | undefined {
    const memo = focus.run.memos[this.slot];
    // While sources are being traced, they must be met again.
    if (memo === undefined || focus.sources !== null) return undefined;
    if (this.usesDocument && memo.tree !== focus.tree) return undefined;
    const unchanged = this.variables.every((name, index) => findBinding(focus, name) === memo.bindings[index]);
    return unchanged ? memo.value : undefined;
  }

  keep(focus: Focus, value: Value): Value {
    const bindings = this.variables.map((name) => findBinding(focus, name));
    focus.run.memos[this.slot] = { tree: focus.tree, bindings, value };
    return value;
  }
}
