import { deepStrictEqual } from 'node:assert';
import { ref, regexp_match, regexp_parse_list, regexp_replace } from '@virtuoso-builtins/regexp';
import { race } from '../harness/measure.js';
import type { Results, Row, Setting } from '../harness/table.js';
import { logLines } from './lines.js';
import { EVERYDAY } from './patterns.js';

const ROUNDS = { rounds: 3, warmUps: 1 };
/** A start that changes nothing, but that only PCRE2 reads. */
const ON_PCRE2 = '(*LF)';

function countByCutting(pattern: string, text: string): number {
  const rest = ref(text);
  let count = 0;
  while (regexp_match(pattern, rest, 1) !== null) count++;
  return count;
}

function countByExec(regExp: RegExp, text: string): number {
  let count = 0;
  while (regExp.exec(text) !== null) count++;
  return count;
}

export async function longSubjects({ quick }: Setting): Promise<Results> {
  const pattern = EVERYDAY['quoted string'];
  const regExp = new RegExp(pattern, 'g');
  const jobs: Record<string, [(source: string, text: string) => unknown, (text: string) => unknown]> = {
    '`regexp_parse_list`': [
      (source, text) => regexp_parse_list(source, text, 0),
      (text) => Array.from(text.matchAll(regExp), ({ 0: match, index }) => [index, index + match.length]),
    ],
    '`regexp_replace`': [(source, text) => regexp_replace(text, source, '""'), (text) => text.replace(regExp, '""')],
    '`change_the_str` loop': [countByCutting, (text) => countByExec(regExp, text)],
  };
  const rows: Row[] = [];
  const megabytes = quick ? 0.1 : 10;
  const text = logLines(megabytes * 6000).join('\n');
  for (const [workload, [ours, rival]] of Object.entries(jobs)) {
    for (const source of [pattern, ON_PCRE2 + pattern]) deepStrictEqual(ours(source, text), rival(text));
    const contenders = [
      { name: 'regexp', run: () => ours(pattern, text) },
      { name: 'precompiled RegExp', run: () => rival(text) },
      { name: 'regexp, held to PCRE2', run: () => ours(ON_PCRE2 + pattern, text) },
    ];
    rows.push({ workload, cells: await race(contenders, ROUNDS) });
  }
  const method = `Every quoted string in ${megabytes} MB of a log.`;
  return { method, unit: 'ms', rows };
}
