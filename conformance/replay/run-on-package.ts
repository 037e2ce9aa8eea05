import { SqlError } from '@virtuoso-builtins/types';
import type { Case, Outcome, Step } from './case.js';
import { fromValue, toValue, type Value } from './value.js';

type Exports = Record<string, unknown>;

/** Runs a case on a package's exports. Anything thrown that is no `SqlError` is passed on. */
export function runOnPackage(exports: Exports, { steps }: Case): Outcome[] {
  const variables: Record<string, { value: unknown }> = {};

  const argument = (value: Value): unknown => {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(argument);
    if ('var' in value) return variables[value.var].value;
    return 'ref' in value ? variables[value.ref] : fromValue(value);
  };

  const run = ({ set, value = null, check, call = '', args = [], into }: Step): unknown => {
    if (check) return variables[check].value;
    const result = set ? argument(value) : (exports[call] as (...args: unknown[]) => unknown)(...args.map(argument));
    const target = set ?? into;
    if (target) variables[target] = { value: result };
    return result;
  };

  return steps.map((step) => {
    try {
      return { value: toValue(run(step)) };
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return { error: { sqlState: error.sqlState, code: error.code } };
    }
  });
}
