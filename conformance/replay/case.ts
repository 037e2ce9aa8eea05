import { readFileSync } from 'node:fs';
import { canonical, type Value } from './value.js';

export interface Failure {
  sqlState: string;
  code: string;
}

/** See `cases/README.md`. */
export interface Step {
  set?: string;
  value?: Value;
  call?: string;
  args?: Value[];
  into?: string;
  returns?: Value;
  error?: Failure;
  check?: string;
  equals?: Value;
  unordered?: 'pairs' | 'items';
}

export interface Case {
  name: string;
  steps: Step[];
}

/** What one step gave, on the server or in a package. */
export type Outcome = { value: Value } | { error: Failure };

/** The packages that have a file of step cases. */
export const SUITES = ['rowvector-sort', 'dict', 'xte-nodebld', 'regexp'] as const;
export type Suite = (typeof SUITES)[number];

export interface XPathCases {
  about: string;
  documents: Record<string, string>;
  cases: { document: string; expression: string; expected: string }[];
}

export function caseFile(name: string): URL {
  return new URL(`../cases/${name}.json`, import.meta.url);
}

export function readCases(suite: Suite): Case[] {
  return JSON.parse(readFileSync(caseFile(suite), 'utf8'));
}

export function readXPathCases(name: 'xpath' | 'xpath-functions'): XPathCases {
  return JSON.parse(readFileSync(caseFile(name), 'utf8'));
}

/** The case as it would be recorded from these outcomes, one for each step. */
export function withOutcomes({ name, steps }: Case, outcomes: Outcome[]): Case {
  return {
    name,
    steps: steps.map((step, index) => {
      const { returns, error, equals, ...input } = step;
      const outcome = outcomes[index];
      if ('error' in outcome) return { ...input, error: outcome.error };
      if (step.check) return { ...input, equals: outcome.value };
      return returns !== undefined || error ? { ...input, returns: outcome.value } : input;
    }),
  };
}

/** The steps with their results in one spelling, so that equal results are deeply equal. */
export function comparable({ steps }: Case): Step[] {
  return steps.map((step) => {
    const key = step.check ? 'equals' : 'returns';
    const result = step[key];
    return result === undefined ? step : { ...step, [key]: canonical(result, step.unordered) };
  });
}
