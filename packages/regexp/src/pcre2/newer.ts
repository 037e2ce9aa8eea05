// Patterns that later versions of PCRE2 accept. As in `legacy.ts`, PCRE2's own error says where the form is.
import { NARROW } from '../flags.js';
import { PROPERTY, propertySet } from '../syntax/escapes.js';
import { classOf, type Edit, mayBeCaseless, type Probe } from './edit.js';
import { mendDefinitions } from './faults.js';
import { classReader } from './mixed-classes.js';

const UNKNOWN_OPTION = 111;
const LOOKBEHIND_VARIES = 125;
const MALFORMED_PROPERTY = 146;
const UNKNOWN_PROPERTY = 147;
const NAME_EXPECTED = 162;
const LOST_IN_LOOKBEHIND = 190;

/** The edit that says a rejected form in the terms of PCRE2 10.34, or `null` if there is none. */
export function newerEdit(pattern: string, error: number, offset: number, flags: number, probe: Probe): Edit | null {
  switch (error) {
    case MALFORMED_PROPERTY:
    case UNKNOWN_PROPERTY:
      return spelledProperty(pattern, offset, flags, probe);
    case UNKNOWN_OPTION:
      return pattern.startsWith('(?*', offset - 2) ? { start: offset - 2, length: 3, text: '(*napla:' } : null;
    case NAME_EXPECTED:
      return pattern.startsWith('(?<*', offset - 3) ? { start: offset - 3, length: 4, text: '(*naplb:' } : null;
    case LOOKBEHIND_VARIES:
    case LOST_IN_LOOKBEHIND: {
      const text = mendDefinitions(pattern, probe);
      return text === pattern ? null : { start: 0, length: pattern.length, text };
    }
    default:
      return null;
  }
}

/** A property becomes a list of ranges. Under option `i`, which would add their other cases, it is a class apart. */
function spelledProperty(pattern: string, offset: number, flags: number, probe: Probe): Edit | null {
  const start = pattern.lastIndexOf('\\', offset - 1);
  PROPERTY.lastIndex = start + 1;
  const property = PROPERTY.exec(pattern);
  const set = property && propertySet(property);
  if (!set) return null;
  const end = start + 1 + property[0].length;
  const ranges = classOf(set, (flags & NARROW) !== 0);
  const caseless = mayBeCaseless(pattern, flags);
  const spelled = caseless ? `(?-i:${ranges})` : ranges;
  if (!probe.inClass(pattern, start)) return { start, length: end - start, text: spelled };
  // The empty sets keep a hyphen on either side from making a range.
  if (!caseless) return { start, length: end - start, text: `\\P{Any}${ranges.slice(1, -1)}\\P{Any}` };

  let open = pattern.lastIndexOf('[', start);
  while (open > 0 && probe.inClass(pattern, open)) open = pattern.lastIndexOf('[', open - 1);
  const classAt = classReader(pattern);
  classAt.lastIndex = open;
  const [whole, opening] = classAt.exec(pattern) ?? [];
  if (!whole) return null;
  const rest = `${pattern.slice(open, start)}\\P{Any}${pattern.slice(end, open + whole.length)}`;
  const text = opening.includes('^') ? `(?:(?!${spelled})${rest})` : `(?>${rest}|${spelled})`;
  return { start: open, length: whole.length, text };
}
