import { strictEqual } from 'node:assert';
import { regexp_match, SqlError } from '@virtuoso-builtins/regexp';
import { RE2JS } from 're2js';
import { race } from '../harness/measure.js';
import type { Results, Row, Setting } from '../harness/table.js';

const { raw } = String;
const PROSE = `${'some plain words '.repeat(20)}\n`;

/** A pattern, the text that is repeated to make its subject, and what ends that. */
const REGULAR = [
  ['^(a+)+$', 'a', '!'],
  ['.{1,30}.*@', 'a', '\nb@'],
  [raw`(?:\w+\s)+@`, 'word ', '.a @'],
  [raw`\S+@\S+\.\S+`, 'QUJD', ' ada@example.org'],
  [raw`(.+?)\s*:\s*(.+)`, PROSE, '.\nkey: value'],
  ['.{0,1000}x', 'a', 'x'],
];
const IRREGULAR = [
  [raw`^(a+)+\1$`, 'a', '!'],
  [raw`(a|a){1,7}\1b`, 'a', ''],
  [raw`(["'])(.*?)\1x`, `${'"'.repeat(300)}\n`, ''],
];

function outcome(pattern: string, subject: string): string {
  try {
    return regexp_match(pattern, subject) === null ? 'no match' : 'match';
  } catch (error) {
    if (error instanceof SqlError) return `throws ${error.code}`;
    throw error;
  }
}

function onRe2js(pattern: string, subject: string): string | null {
  const matcher = RE2JS.compile(pattern).matcher(subject);
  return matcher.find() ? matcher.group() : null;
}

export async function runaways({ quick }: Setting): Promise<Results> {
  const rows: Row[] = [];
  for (const entry of [...REGULAR, ...IRREGULAR]) {
    const [pattern, unit, ending] = entry;
    const subject = unit.repeat(Math.ceil((quick ? 2000 : 1e6) / unit.length)) + ending;
    let result = '';
    let rivals: string | null | undefined;
    const contenders = [{ name: 'regexp_match', run: (): unknown => (result = outcome(pattern, subject)) }];
    // re2js follows a thread for each turn of the long count, which takes too long.
    const hasRival = REGULAR.includes(entry) && !pattern.includes('1000');
    if (hasRival) contenders.push({ name: 're2js', run: () => (rivals = onRe2js(pattern, subject)) });
    const cells = await race(contenders, { rounds: 1, warmUps: hasRival ? 1 : 0 });
    if (hasRival) strictEqual(regexp_match(pattern, subject) === rivals, true);
    else cells.push({ name: 're2js', value: null });
    rows.push({ workload: `\`${pattern}\`: ${result}`, cells });
  }
  const method = `One search in a megabyte that is made to provoke the pattern. The last three have a back-reference, which
re2js lacks, and so are not promised linear time.`;
  return { method, unit: 'ms', rows };
}
