import { SqlError } from '@virtuoso-builtins/types';
import { isThenable } from '@virtuoso-builtins/types/internal';
import { functionFailed } from '../../errors/xpath.js';
import type { XPathFunction } from '../../options/xpath-options.js';
import { ownItem } from '../../tree/own-copy.js';
import { type Definition, VOLATILE } from '../syntax/expr.js';
import { fromInput } from '../values/input.js';
import { isAtom, toItems, type Value } from '../values/value.js';
import { MANY, ofValues } from './define.js';

/** A function from the `functions` option. It may keep state, so no call of it is ever saved. */
export function userFunction(name: string, implementation: XPathFunction): Definition {
  const subject = `the result of ${name}()`;
  const call = (values: Value[]) => {
    try {
      return implementation(...values.map((value) => (isAtom(value) ? ownItem(value) : toItems(value).map(ownItem))));
    } catch (error) {
      throw error instanceof SqlError ? error : functionFailed(name, error);
    }
  };
  const compile = ofValues((values) => {
    const result: unknown = call(values);
    // A promise is refused below, and its failure must not then end the process as an unhandled one.
    if (isThenable(result)) result.then(undefined, () => {});
    return fromInput(subject, result);
  });
  return { min: 0, max: MANY, returns: 'any', uses: VOLATILE, compile };
}
