import { writeFileSync } from 'node:fs';
import { type Case, caseFile, readCases, readXPathCases, SUITES, withOutcomes } from '../replay/case.js';
import { countDifferences } from './compare.js';
import { runOnServer } from './run-on-server.js';
import type { Server } from './server.js';

/** Records every case again and gives the number that drifted. With `write`, the step cases are saved instead. */
export function record(server: Server, write: boolean): number {
  let drifted = 0;
  for (const suite of SUITES) {
    const recorded = readCases(suite);
    const fresh = recordCases(server, recorded);
    if (write) writeFileSync(caseFile(suite), `[\n${fresh.map((item) => JSON.stringify(item)).join(',\n')}\n]\n`);
    else drifted += countDifferences(`${suite}, recorded again`, ['recorded', recorded], ['server', fresh]);
  }
  const recorded = xpathFunctionCases();
  return (
    drifted +
    countDifferences(
      'xpath-functions, recorded again',
      ['recorded', recorded],
      ['server', recordCases(server, recorded)],
    )
  );
}

export function recordCases(server: Server, cases: Case[]): Case[] {
  return runOnServer(server, cases).map((outcomes, index) => withOutcomes(cases[index], outcomes));
}

function xpathFunctionCases(): Case[] {
  const { documents, cases } = readXPathCases('xpath-functions');
  return cases.map(({ document, expression, expected }) => ({
    name: `${document}: ${expression}`,
    steps: [
      { call: 'xtree_doc', args: [documents[document]], into: 'root' },
      { call: 'xpath_eval', args: [expression, { var: 'root' }], returns: expected },
    ],
  }));
}
