// Patterns that PCRE 7.9 accepts and PCRE2 does not. PCRE2's own error says where the form is, so a pattern that it
// accepts is never touched, and nothing here has to know about quoting, classes or comments.
import { type Edit, hex } from './edit.js';

const UNKNOWN_ESCAPE = 103;
const COUNT_TOO_BIG = 105;
const ESCAPE_INVALID_IN_CLASS = 107;
const UNKNOWN_OPTION = 111;
const NO_SUCH_GROUP = 115;
const PERL_ESCAPE = 137;
const INVALID_RANGE = 150;
const UNKNOWN_VERB = 160;
const NUMBER_TOO_BIG = 161;
const CONTROL_NOT_PRINTABLE = 168;
const SECOND_HYPHEN = 194;

const CONTROL_BIT = 0x40;
const LAST_ASCII = 0x7f;

/** The edit that gives a rejected form its old meaning, or `null` if the pattern was always wrong. */
export function legacyEdit(pattern: string, error: number, offset: number): Edit | null {
  switch (error) {
    case UNKNOWN_ESCAPE:
    case ESCAPE_INVALID_IN_CLASS:
      return plainEscape(pattern, offset - 1);
    case PERL_ESCAPE:
      return pattern[offset - 1] === 'F' ? plainEscape(pattern, offset - 2) : null;
    case NO_SUCH_GROUP:
      return plainDigits(pattern, offset);
    case INVALID_RANGE:
      return plainHyphen(pattern, offset);
    case UNKNOWN_OPTION:
      return pattern[offset] === 'X' ? { start: offset, length: 1, text: '' } : null;
    case SECOND_HYPHEN:
      return pattern[offset - 2] === '?' ? null : { start: offset, length: 1, text: '' };
    case UNKNOWN_VERB:
      return pattern.startsWith('(*UTF8)', offset - 6) ? { start: offset - 1, length: 1, text: '' } : null;
    case COUNT_TOO_BIG:
      return plainBrace(pattern, offset);
    case NUMBER_TOO_BIG:
      return longOctal(pattern, offset);
    case CONTROL_NOT_PRINTABLE:
      return controlEscape(pattern, offset);
    default:
      return null;
  }
}

/** `\y` is `y`. It is written in hexadecimal so that it cannot join what stands before it. */
function plainEscape(pattern: string, start: number): Edit | null {
  return pattern[start] === '\\' ? { start, length: 2, text: hex(pattern.charCodeAt(start + 1)) } : null;
}

/** `\8` and `\91` are digits when there is no such group. `offset` is at the last digit. */
function plainDigits(pattern: string, offset: number): Edit | null {
  const start = pattern.lastIndexOf('\\', offset);
  return /^\\[89]\d*$/.test(pattern.slice(start, offset + 1)) ? plainEscape(pattern, start) : null;
}

/** The hyphen of `[\w-.]` is itself. In `[a-\d]`, which stays an error, `offset` is past the class escape or in it. */
function plainHyphen(pattern: string, offset: number): Edit | null {
  if (pattern[offset] !== '-') return null;
  const before = pattern.slice(Math.max(0, offset - 64), offset);
  const afterRange = /(?<!\\|\[\^?)-(?:\\[a-zA-Z]|\\[pP](?:\w|\{[^}]*\}))$/.test(before);
  return afterRange ? null : { start: offset, length: 1, text: '\\-' };
}

function controlEscape(pattern: string, offset: number): Edit | null {
  const unit = pattern.charCodeAt(offset);
  return unit <= LAST_ASCII ? { start: offset - 2, length: 3, text: hex(unit ^ CONTROL_BIT) } : null;
}

/** `{65536` is text unless a `}` makes it a count. */
function plainBrace(pattern: string, offset: number): Edit | null {
  const start = pattern.lastIndexOf('{', offset - 1);
  return /^\{\d+(?:,\d*)?\}/.test(pattern.slice(start)) ? null : { start, length: 1, text: '\\{' };
}

/** `\214748364` is an octal escape and then digits. */
function longOctal(pattern: string, offset: number): Edit | null {
  const start = pattern.lastIndexOf('\\', offset - 1);
  const [, digits] = /^\\(?=\d{8})([1-7][0-7]{0,2})/.exec(pattern.slice(start, offset)) ?? [];
  return digits ? { start, length: 1 + digits.length, text: `\\o{${digits}}` } : null;
}
