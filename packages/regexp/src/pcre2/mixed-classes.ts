// A negated member of a class, such as `\D`, holds all that is not ASCII. PCRE2 10.34 keeps that in one flag for the
// characters above U+00FF, which a later POSIX class overwrites, and which a negated class with a property ignores.
import type { Probe } from './edit.js';

const POSIX = String.raw`\[:\^?[a-z]+:\]`;
const MEMBER = String.raw`\\Q(?:(?!\\E).)*\\E|\\c.|\\[^Qc]|${POSIX}|(?!${POSIX})[^\\\]]`;
const HAS_NEGATED_MEMBER = /\\[DSW]|\[:\^/;
const HAS_POSIX_OR_PROPERTY = /\\[pP]|\[:[a-z]/;
const NEGATED_MEMBER = /^(?:\\[DSW]|\[:\^)/;
/** The others become properties under `(*UCP)`. */
const NEGATED_UCP_MEMBER = /^\[:\^(?:ascii|xdigit):/;
const PLAIN_POSIX = /^\[:[a-z]/;
const PROPERTY = /^\\[pP]/;
const DOUBLY_EXTENDED = /\(\?[\^a-zA-Z]*xx/;

/** Reads a text roughly, and errs on the side of finding such a class. */
export function mayMixMembers(text: string): boolean {
  return HAS_NEGATED_MEMBER.test(text) && HAS_POSIX_OR_PROPERTY.test(text);
}

/** Rewrites the classes of a valid pattern that PCRE2 would misjudge. */
export function mendClasses(pattern: string, ucp: boolean, { inClass, spend }: Probe): string {
  const classAt = classReader(pattern);
  let mended = '';
  let copied = 0;
  for (let start = pattern.indexOf('['); start >= 0; start = pattern.indexOf('[', Math.max(start + 1, copied))) {
    classAt.lastIndex = start;
    const [text = '', opening = '', members = ''] = classAt.exec(pattern) ?? [];
    spend(text.length || pattern.length - start);
    if (!mayMixMembers(members) || inClass(pattern, start) || !inClass(pattern, start + 1)) continue;
    mended += pattern.slice(copied, start) + mendClass(opening, members, ucp);
    copied = start + text.length;
  }
  return mended + pattern.slice(copied);
}

/** Captures the opening, in which a `]` is a member, and then the other members. */
export function classReader(pattern: string): RegExp {
  const ignored = String.raw`(?:\\E|\\Q\\E${DOUBLY_EXTENDED.test(pattern) ? '|[ \t]' : ''})*`;
  return new RegExp(String.raw`(?=(\[${ignored}(?:\^${ignored})?\]?))\1((?:${MEMBER})*)\]`, 'sy');
}

function mendClass(opening: string, text: string, ucp: boolean): string {
  const members = text.match(new RegExp(MEMBER, 'gs')) ?? [];
  const has = (kind: RegExp) => members.some((member) => kind.test(member));
  if (!has(ucp ? NEGATED_UCP_MEMBER : NEGATED_MEMBER)) return `${opening}${text}]`;
  if (opening.includes('^') && has(PROPERTY)) return `(?:(?=[[:ascii:]])${opening}${text}])`;
  return `${opening}${members.map((member) => (PLAIN_POSIX.test(member) ? `${member}[:^ascii:]` : member)).join('')}]`;
}
