import { SqlError } from '@virtuoso-builtins/types';
import { xpath_eval } from '../functions/xpath-eval.js';
import { xtree_doc } from '../functions/xtree-doc.js';
import type { XPathParameters } from '../xpath/runtime/variables.js';

export const SAMPLE = '<r><a n="1">x<b>3</b></a><a n="2">y<b>10</b><c><b>4.5</b></c></a><w>ten</w><e/><!--k--></r>';

/** All results, with each node as `String` shows it. */
export function shown(expression: string, text = SAMPLE, variables?: XPathParameters): unknown[] {
  const results = xpath_eval(expression, xtree_doc(text), 0, variables);
  return results.map((item) => (typeof item === 'object' ? String(item) : item));
}

/** The `SqlError` that a call must throw. */
export function thrownBy(call: () => unknown): SqlError {
  try {
    call();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

/** The state and code with which an expression must fail. */
export function failure(expression: string, variables?: XPathParameters): string {
  const { sqlState, code } = thrownBy(() => shown(expression, SAMPLE, variables));
  return `${sqlState} ${code}`;
}
