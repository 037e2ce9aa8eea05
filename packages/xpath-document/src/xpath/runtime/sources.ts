import { isAtom, isNodeSet, type Value } from '../values/value.js';
import { type Binding, type Focus, refocus, type Sources, type Task, type Work } from './run.js';

// The loading rule trusts a URI that the caller wrote, but not one that came out of a document. So in an expression
// that loads, whatever yields nodes notes their documents in `Focus.sources`, and a variable keeps those of its value.
// Predicates and conditions only choose among values, and are not traced.

export function noteNodes(sources: Sources | null, value: Value): Value {
  if (sources === null || isAtom(value)) return value;
  if (isNodeSet(value)) sources.add(value.tree);
  else for (const item of value) if (!isAtom(item)) sources.add(item.tree);
  return value;
}

/** Evaluates a task, and tells which documents its strings and numbers may have come out of. */
export function* traced(task: Task, focus: Focus): Work<Binding> {
  const sources: Sources = new Set();
  const value = yield* task(refocus(focus, focus.scope, sources));
  const hasAtoms = isAtom(value) || (!isNodeSet(value) && value.some(isAtom));
  // A node tells its document itself.
  return { value, sources: hasAtoms ? sources : null };
}

export function untraced(focus: Focus): Focus {
  return focus.sources === null ? focus : refocus(focus, focus.scope, null);
}
