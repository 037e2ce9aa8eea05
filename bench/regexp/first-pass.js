// Run in a fresh process: reads a job, and prints the milliseconds of its first pass and the number of matches.
// It is plain JavaScript, so that no loader shares that process.
import { readFileSync } from 'node:fs';
import { regexp_match } from '@virtuoso-builtins/regexp';

const { ours, rules, agent } = JSON.parse(readFileSync(0, 'utf8'));
const regExps = ours ? [] : rules.map(({ pattern, options }) => new RegExp(pattern, options));
const start = performance.now();
const matched = ours
  ? rules.filter(({ pattern, options }) => regexp_match(pattern, agent, 0, options) !== null)
  : regExps.filter((regExp) => regExp.exec(agent) !== null);
console.log(JSON.stringify([performance.now() - start, matched.length]));
