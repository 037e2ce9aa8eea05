import type { Template } from '../match.js';
import type { GroupNames } from '../syntax/groups.js';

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

/** A replacement in JavaScript's syntax, as text and groups. A name stands for all the groups that bear it. */
export type DollarTemplate = readonly (string | readonly number[])[];

/** As in `String.prototype.replace`, a `$` that names no group is text, and a name that no group has is empty. */
export function parseDollarTemplate(
  replacement: string,
  groupCount: number,
  names: GroupNames | undefined,
): DollarTemplate {
  const parts: (string | readonly number[])[] = [];
  const isGroup = (digits: string) => Number(digits) >= 1 && Number(digits) <= groupCount;
  const lastClose = names ? replacement.lastIndexOf('>') : -1;
  let copied = 0;
  for (let at = replacement.indexOf('$'); at >= 0; at = replacement.indexOf('$', Math.max(at + 1, copied))) {
    const [written] = /^\d*/.exec(replacement.slice(at + 1, at + 3)) ?? [''];
    const digits = isGroup(written) ? written : written.slice(0, 1);
    const next = replacement[at + 1];
    const before = replacement.slice(copied, at);
    if (next === '$' || next === '&') {
      parts.push(before, next === '$' ? '$' : [0]);
      copied = at + 2;
    } else if (isGroup(digits)) {
      parts.push(before, [Number(digits)]);
      copied = at + 1 + digits.length;
    } else if (next === '<' && at < lastClose) {
      copied = replacement.indexOf('>', at) + 1;
      parts.push(before, names?.get(replacement.slice(at + 2, copied - 1)) ?? '');
    }
  }
  parts.push(replacement.slice(copied));
  return parts.filter((part) => part !== '');
}
