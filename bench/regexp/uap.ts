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

/** Real user agents, spread evenly over those of crawler-user-agents that pose as a browser. */
export function userAgents(count: number): string[] {
  const crawlers: { instances: string[] }[] = require('crawler-user-agents');
  const all = crawlers.flatMap(({ instances }) => instances).filter((agent) => agent.startsWith('Mozilla/5.0 ('));
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}
