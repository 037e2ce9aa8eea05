import type { Template } from '../match.js';

const ESCAPE = /\\(?:([1-9]\d|\d)|([\s\S]?))/g;

/** `\0` to `\9` are groups, and so are two digits if the pattern has that many. Any other backslash is dropped. */
export function parseTemplate(replacement: string, groupCount: number): Template {
  if (!replacement.includes('\\')) return [replacement];
  const parts: (string | number)[] = [];
  let copied = 0;
  for (const { 0: escaped, 1: digits, 2: character, index } of replacement.matchAll(ESCAPE)) {
    parts.push(replacement.slice(copied, index));
    copied = index + escaped.length;
    if (digits === undefined) parts.push(character);
    else if (Number(digits) <= groupCount) parts.push(Number(digits));
    else parts.push(Number(digits[0]), digits.slice(1));
  }
  parts.push(replacement.slice(copied));
  return parts.filter((part) => (typeof part === 'string' ? part !== '' : part <= groupCount));
}

export function readsGroups(template: Template): boolean {
  return template.some((part) => typeof part === 'number' && part > 0);
}
