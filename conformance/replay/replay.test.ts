import { describe, expect, test } from 'vitest';
import { buildsOf } from './builds.js';
import { comparable, readCases, readXPathCases, SUITES, withOutcomes } from './case.js';
import { runOnPackage } from './run-on-package.js';

for (const suite of SUITES) {
  const builds = await buildsOf(suite);
  describe(suite, () => {
    test.each(readCases(suite))('$name', (recorded) => {
      for (const [label, exports] of builds) {
        const replayed = withOutcomes(recorded, runOnPackage(exports, recorded));
        expect(comparable(replayed), label).toEqual(comparable(recorded));
      }
    });
  });
}

const xpathBuilds = await buildsOf('xpath-document');
describe.each(['xpath', 'xpath-functions'])('%s', (file) => {
  const { documents, cases } = readXPathCases(file);
  test.each(cases)('$document: $expression', ({ document, expression, expected }) => {
    for (const [label, { xpath_eval, xtree_doc }] of xpathBuilds) {
      expect(xpath_eval(expression, xtree_doc(documents[document])), label).toBe(expected);
    }
  });
});
