import { deepStrictEqual, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { regexp_match } from '@virtuoso-builtins/regexp';
import { median, race } from '../harness/measure.js';
import type { Results, Row, Setting } from '../harness/table.js';
import { browsers, crawlers, type Rule, uapRules } from './uap.js';

const OURS = 'regexp_match';
const RIVAL = 'precompiled RegExp';
const FIRST_PASS = fileURLToPath(new URL('first-pass.js', import.meta.url));

function firstPass(workload: string, rules: Rule[], agents: string[]): Row {
  const runs = agents.map((agent) => {
    const [ours, rival] = [true, false].map((ours): [time: number, matches: number] => {
      const input = JSON.stringify({ ours, rules, agent });
      return JSON.parse(execFileSync(process.execPath, [FIRST_PASS], { input, encoding: 'utf8' }));
    });
    strictEqual(ours[1], rival[1]);
    return [ours[0], rival[0]];
  });
  const cells = [OURS, RIVAL].map((name, index) => ({
    name,
    value: (median(runs.map((times) => times[index])) * 1e6) / rules.length,
  }));
  return { workload, cells };
}

async function warm(workload: string, rules: Rule[], agents: string[], byRule = false): Promise<Row> {
  const regExps = rules.map(({ pattern, options }) => new RegExp(pattern, options));
  const calls: Record<string, (rule: number, agent: string) => string | null> = {
    [OURS]: (rule, agent) => regexp_match(rules[rule].pattern, agent, 0, rules[rule].options),
    [RIVAL]: (rule, agent) => regExps[rule].exec(agent)?.[0] ?? null,
  };
  const contenders = Object.entries(calls).map(([name, call]) => ({
    name,
    run() {
      const matches: string[] = [];
      const [outer, inner] = byRule ? [rules.length, agents.length] : [agents.length, rules.length];
      for (let i = 0; i < outer; i++) {
        for (let j = 0; j < inner; j++) {
          const match = byRule ? call(i, agents[j]) : call(j, agents[i]);
          if (match !== null) matches.push(match);
        }
      }
      return matches;
    },
  }));
  deepStrictEqual(contenders[0].run(), contenders[1].run());
  return {
    workload,
    cells: await race(contenders, { rounds: 3, warmUps: 2, scale: 1e6 / (rules.length * agents.length) }),
  };
}

export async function ruleSets({ quick }: Setting): Promise<Results> {
  const rules = uapRules();
  // A round must be long beside the time in which V8 optimizes again after the collection before it.
  const agents: string[] = quick ? browsers(10) : new Array(6).fill(browsers(100)).flat();
  const copies = Array.from({ length: quick ? 2 : 16 }, (_, copy) =>
    rules.map(({ pattern, options }) => ({ pattern: `(?:${pattern})(?:#${copy})?`, options })),
  ).flat();
  const rows = [
    await warm('browsers, warm', rules, agents),
    firstPass('browsers, first pass', rules, browsers(quick ? 1 : 5)),
    await warm('crawlers, warm', rules, crawlers(agents.length)),
    firstPass('crawlers, first pass', rules, crawlers(quick ? 1 : 3)),
    await warm('browsers, warm, one rule at a time over all agents', rules, agents, true),
    await warm(`browsers, warm, ${copies.length.toLocaleString('en')} variants of the rules`, copies, browsers(10)),
  ];
  rows[0].headline = { label: 'regexp_match, the rules of uap-core', rival: RIVAL };
  const method = `Time per rule to try all ${rules.length.toLocaleString('en')} rules of uap-core 0.18 on a user agent from
top-user-agents or crawler-user-agents. The first pass is that over one agent in a fresh process, where the \`RegExp\` objects are made off the clock.`;
  return { method, unit: 'ns', rows };
}
