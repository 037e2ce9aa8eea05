import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'yaml';

export interface Rule {
  pattern: string;
  options: string;
}

const require = createRequire(import.meta.url);

/** The rules of uap-core, for browsers, systems and devices. */
export function uapRules(): Rule[] {
  const lists: Record<string, { regex: string; regex_flag?: string }[]> = parse(
    readFileSync(require.resolve('uap-core/regexes.yaml'), 'utf8'),
  );
  return Object.values(lists).flatMap((list) =>
    list.map(({ regex, regex_flag }) => ({ pattern: regex, options: regex_flag ?? '' })),
  );
}

/** Real user agents of browsers, the most common first. */
export function browsers(count: number): string[] {
  const all: string[] = require('top-user-agents');
  return all.slice(0, count);
}

/** Real user agents, spread evenly over those crawlers that pose as a browser. They get to the dearest rules. */
export function crawlers(count: number): string[] {
  const list: { instances: string[] }[] = require('crawler-user-agents');
  const all = list.flatMap(({ instances }) => instances).filter((agent) => agent.startsWith('Mozilla/5.0 ('));
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}
