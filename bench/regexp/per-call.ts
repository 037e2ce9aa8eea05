import { deepStrictEqual } from 'node:assert';
import {
  regexp_compile,
  regexp_like,
  regexp_match,
  regexp_parse,
  regexp_replace,
  regexp_substr,
} from '@virtuoso-builtins/regexp';
import { enginesFor } from '../../packages/regexp/src/engine/engines.js';
import { race, sink } from '../harness/measure.js';
import type { Cell, Results, Row, Setting } from '../harness/table.js';
import { logLines } from './lines.js';
import { EVERYDAY, PCRE_ONLY, RECIPES } from './patterns.js';
import { serverTime } from './server.js';

type Call = (line: string) => unknown;

const LINES = 200;
const RIVAL = 'precompiled RegExp';

/** Nanoseconds per line for each call, all of which must agree. */
function timePerLine(lines: string[], rounds: number, calls: Record<string, Call>): Promise<Cell[]> {
  const [first, ...others] = Object.values(calls);
  for (const other of others) deepStrictEqual(lines.map(other), lines.map(first));
  const contenders = Object.entries(calls).map(([name, call]) => ({
    name,
    run() {
      for (let round = 0; round < rounds; round++) for (const line of lines) sink.result = call(line);
    },
  }));
  return race(contenders, {
    rounds: rounds < 10 ? 1 : 15,
    warmUps: rounds < 10 ? 0 : 2,
    scale: 1e6 / (rounds * lines.length),
  });
}

function serverCell({ virtuoso }: Setting, pattern: string, lines: string[]): Cell {
  const matchedLength = lines.reduce((sum, line) => sum + (regexp_match(pattern, line)?.length ?? 0), 0);
  return { name: 'Virtuoso', value: virtuoso && serverTime(virtuoso, pattern, lines, matchedLength) };
}

export async function everyday(setting: Setting): Promise<Results> {
  const lines = logLines(LINES);
  const rows: Row[] = [];
  for (const [workload, pattern] of Object.entries(EVERYDAY)) {
    const regExp = new RegExp(pattern);
    const cells = await timePerLine(lines, setting.quick ? 5 : 100, {
      regexp_match: (line) => regexp_match(pattern, line),
      [RIVAL]: (line) => regExp.exec(line)?.[0] ?? null,
    });
    const isHeadline = workload === 'e-mail' || workload === 'IP address';
    const headline = isHeadline ? { label: `regexp_match, ${workload}`, rival: RIVAL } : undefined;
    rows.push({ workload, cells: [...cells, serverCell(setting, pattern, lines)], headline });
  }
  const method = `One call on a generated log line of about 170 characters. Virtuoso runs the same calls on narrow
strings in a PL loop, less the time of the empty loop.`;
  return { method, unit: 'ns', rows, notes: shareOnRegExp() };
}

/** Which engine runs a pattern is not public, so this alone asks the package's source. */
function shareOnRegExp(): string {
  const engines = RECIPES.map((pattern) => enginesFor(pattern, 0));
  const onRegExp = (length: number) => engines.filter(({ native }) => native?.allows(length)).length;
  return `Of the ${RECIPES.length} common patterns in \`bench/regexp/patterns.ts\`, ${onRegExp(200)} start on RegExp for any
subject of 200 characters, and ${onRegExp(1_000_000)} for any of a million. The linear engine can run
${engines.filter(({ linear }) => linear).length}.`;
}

export async function otherFunctions({ quick }: Setting): Promise<Results> {
  const lines = logLines(LINES);
  const rows: Row[] = [];
  const pattern = EVERYDAY.date;
  const [plain, global, withIndices] = ['', 'g', 'd'].map((flags) => new RegExp(pattern, flags));
  const compiled = regexp_compile(pattern);
  const pairs: Record<string, [Call, Call]> = {
    '`exec` of `regexp_compile`': [(line) => compiled.exec(line)?.[2], (line) => plain.exec(line)?.[2]],
    '`matchAll` of `regexp_compile`': [
      (line) => [...compiled.matchAll(line)].length,
      (line) => [...line.matchAll(global)].length,
    ],
    '`replace` of `regexp_compile`': [
      (line) => compiled.replace(line, '$3/$1'),
      (line) => line.replace(global, '$3/$1'),
    ],
    '`regexp_like` and `test`': [(line) => regexp_like(line, pattern), (line) => (plain.test(line) ? 1 : 0)],
    '`regexp_substr` and `exec`': [(line) => regexp_substr(pattern, line, 2), (line) => plain.exec(line)?.[2]],
    '`regexp_parse` and `exec` with the `d` flag': [
      (line) => regexp_parse(pattern, line, 0)?.[4],
      (line) => withIndices.exec(line)?.indices?.[2]?.[0],
    ],
    '`regexp_replace` and `replace`': [
      (line) => regexp_replace(line, pattern, '\\3/\\1'),
      (line) => line.replace(global, '$3/$1'),
    ],
  };
  for (const [functions, [ours, rival]] of Object.entries(pairs)) {
    const cells = await timePerLine(lines, quick ? 2 : 50, { regexp: ours, [RIVAL]: rival });
    rows.push({ workload: functions, cells });
  }
  return {
    method: 'One call with the date pattern on the same lines, beside the RegExp method for the job.',
    unit: 'ns',
    rows,
  };
}

export async function pcreOnly(setting: Setting): Promise<Results> {
  const lines = logLines(LINES);
  const rows: Row[] = [];
  for (const [workload, pattern] of Object.entries(PCRE_ONLY)) {
    const cells = await timePerLine(lines, setting.quick ? 2 : 30, {
      regexp_match: (line) => regexp_match(pattern, line),
    });
    rows.push({ workload, cells: [...cells, serverCell(setting, pattern, lines)] });
  }
  const method =
    '`\\K` is rewritten for RegExp. PCRE2 runs the others as WebAssembly, and the server all on its native PCRE.';
  return { method, unit: 'ns', rows };
}
