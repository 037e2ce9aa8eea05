// Runs PCRE2's own test file, converted to JSON, against the built package: tsx corpora/pcre2.ts pcre2-testinput1.json
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { regexp_parse, SqlError } from '@virtuoso-builtins/regexp';

const THRESHOLD = 0.995;

/** `groups` is the match and its groups up to the last one set, or `null` for no match. */
interface Case {
  pattern: string;
  options: string;
  subject: string;
  groups: (string | null)[] | null;
}

function groupsOf({ pattern, options, subject }: Case): Case['groups'] {
  const offsets = regexp_parse(pattern, subject, 0, options);
  if (offsets === null) return null;
  return Array.from({ length: offsets.length / 2 }, (_, group) => {
    const [from, to] = offsets.slice(2 * group);
    return from < 0 ? null : subject.slice(from, to);
  });
}

/** Why a case fails, or `null` if it passes. */
function reasonOfMiss(test: Case): string | null {
  try {
    const groups = groupsOf(test);
    return isDeepStrictEqual(groups, test.groups) ? null : `gave ${JSON.stringify(groups)}`;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return `threw ${error.code}: ${error.message}`;
  }
}

const [path] = process.argv.slice(2);
if (!path) throw new Error('Give the path of pcre2-testinput1.json');
const cases: Case[] = JSON.parse(readFileSync(path, 'utf8'));
let passed = 0;
for (const test of cases) {
  const reason = reasonOfMiss(test);
  if (reason === null) passed++;
  else console.log(`miss ${JSON.stringify(test)}\n  ${reason}`);
}
const score = passed / cases.length;
console.log(`PCRE2 test data: ${passed} of ${cases.length} (${(100 * score).toFixed(2)}%); ${100 * THRESHOLD}% needed`);
process.exitCode = score >= THRESHOLD ? 0 : 1;
