// Checks the recorded cases, and seeded generated ones, against a real Virtuoso.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import * as builtins from 'virtuoso-builtins';
import { type Case, type Step, SUITES, type Suite, withOutcomes } from '../replay/case.js';
import { runOnPackage } from '../replay/run-on-package.js';
import { countDifferences } from './compare.js';
import { dictSteps } from './generate/dict.js';
import { plExpression } from './generate/pl.js';
import { regexpSteps } from './generate/regexp.js';
import { sortSteps } from './generate/rowvector-sort.js';
import { xteSteps } from './generate/xte-nodebld.js';
import { compareGuide, comparePl, recordPl } from './pl.js';
import { record, recordCases } from './record.js';
import { startServer, virtuosoInstalled } from './server.js';

const GENERATORS: Record<Suite, fc.Arbitrary<Step[]>> = {
  'rowvector-sort': sortSteps,
  dict: dictSteps,
  'xte-nodebld': xteSteps,
  regexp: regexpSteps,
};

const { values } = parseArgs({
  options: {
    write: { type: 'boolean', default: false },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '500' },
  },
});

if (!virtuosoInstalled()) {
  console.error('This needs a Virtuoso server: apt-get install --no-install-recommends virtuoso-opensource-7-bin');
  process.exit(2);
}

const server = await startServer();
try {
  let differences = record(server, values.write) + recordPl(server, values.write) + compareGuide(server);
  const sampling = { seed: Number(values.seed), numRuns: Number(values.count) };
  differences += comparePl(server, `pl, seed ${values.seed}`, fc.sample(plExpression, sampling));
  for (const suite of SUITES) {
    const cases: Case[] = fc
      .sample(GENERATORS[suite], sampling)
      .map((steps, index) => ({ name: `generated ${index + 1}`, steps }));
    const ours = cases.map((testCase) => withOutcomes(testCase, runOnPackage(builtins, testCase)));
    differences += countDifferences(
      `${suite}, seed ${values.seed}`,
      ['server', recordCases(server, cases)],
      ['package', ours],
    );
  }
  process.exitCode = differences === 0 ? 0 : 1;
} finally {
  await server.stop();
}
