import { isDeepStrictEqual } from 'node:util';
import { type Case, comparable } from '../replay/case.js';

type Side = [label: string, cases: Case[]];

const SHOWN = 10;

/** Prints how far two runs of the same cases agree, with the first step that differs in each, and counts the rest. */
export function countDifferences(title: string, [leftLabel, left]: Side, [rightLabel, right]: Side): number {
  let differences = 0;
  for (const [index, testCase] of left.entries()) {
    const [one, other] = [comparable(testCase), comparable(right[index])];
    const at = one.findIndex((step, position) => !isDeepStrictEqual(step, other[position]));
    if (at === -1 || ++differences > SHOWN) continue;
    console.log(`  ${testCase.name}, step ${at + 1}`);
    console.log(`    ${leftLabel}: ${JSON.stringify(one[at])}\n    ${rightLabel}: ${JSON.stringify(other[at])}`);
  }
  console.log(`${title}: ${left.length - differences} of ${left.length} cases agree`);
  return differences;
}
