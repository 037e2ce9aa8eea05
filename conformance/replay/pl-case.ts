import { readFileSync } from 'node:fs';
import { SqlError } from '@virtuoso-builtins/types';
import { caseFile, type Failure, type Outcome } from './case.js';
import { toValue, type Value } from './value.js';

/** One PL expression and what the server gave for it. See `cases/README.md`. */
export interface PlCase {
  kind: string;
  pl: string;
  returns?: Value;
  error?: Failure;
}

export const PL_FILES = ['pl', 'pl-edges'] as const;

export function readPlCases(file: (typeof PL_FILES)[number]): PlCase[] {
  return JSON.parse(readFileSync(caseFile(file), 'utf8'));
}

export function withOutcome({ kind, pl }: PlCase, outcome: Outcome): PlCase {
  return 'error' in outcome ? { kind, pl, error: outcome.error } : { kind, pl, returns: outcome.value };
}

/** Ports an expression mechanically and runs it on an entry's exports. Anything thrown that is no `SqlError` is passed on. */
export function runPl(exports: Record<string, unknown>, pl: string): Outcome {
  try {
    return { value: toValue(new Function('b', `return ${port(pl)}`)(exports)) };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { error: { sqlState: error.sqlState, code: error.code } };
  }
}

/** A string; the type of a cast; a call; NULL. */
const PART = /N?'((?:[^'\\]|''|\\.)*)'|\s+as ([a-z ]+)\)|(\w+) ?\(|\bnull\b/gs;

function port(pl: string): string {
  return pl.replace(PART, (whole, text?: string, type?: string, name?: string) => {
    if (text !== undefined)
      return JSON.stringify(text.replace(/''|\\(.)/gs, (_, letter) => ESCAPES[letter] ?? letter ?? "'"));
    if (type !== undefined) return `, '${type}')`;
    if (name === undefined) return whole;
    return name === 'vector' ? 'Array.of(' : `b.${name}(`;
  });
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };
