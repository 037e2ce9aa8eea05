import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { encodeUtf8 } from '../../charsets/platform.js';
import { emptySearch } from '../../errors/xpath.js';
import { isSpace } from '../../source/characters.js';
import { TEXT } from '../../tree/tree.js';
import type { Definition, Library } from '../syntax/expr.js';
import { isAtom, itemAt, toText } from '../values/value.js';
import { MANY, ofStrings } from './define.js';
import { resolveReference } from './resolve-uri.js';

const SURROGATE = /[\uD800-\uDFFF]/;

/** XPath 1.0 section 4.2, and Virtuoso's additions. Lengths and positions count code points. */
export function stringFunctions(): Library {
  const ofContext = { min: 0, max: 1, defaultsToContext: true };
  const test = (apply: (text: string, part: string) => boolean): Definition => ({
    min: 2,
    max: 2,
    returns: 'boolean',
    compile: ofStrings(apply),
  });
  return {
    string: { ...ofContext, returns: 'string', compile: ([value], compiler) => compiler.string(value) },
    'string-length': { ...ofContext, returns: 'number', compile: ofStrings((text) => characters(text).length) },
    'normalize-space': { ...ofContext, returns: 'string', compile: ofStrings(normalizeSpace) },
    'starts-with': test((text, part) => text.startsWith(part)),
    'ends-with': test((text, part) => text.endsWith(part)),
    contains: test((text, part) => text.includes(part)),
    'substring-before': { min: 2, max: 2, returns: 'string', compile: ofStrings(before) },
    'substring-after': { min: 2, max: 2, returns: 'string', compile: ofStrings(after) },
    replace: { min: 3, max: 3, returns: 'string', compile: ofStrings(replace) },
    urlify: { min: 1, max: 1, returns: 'string', compile: ofStrings(urlify) },
    'resolve-uri': { min: 2, max: 2, returns: 'string', compile: ofStrings(resolveReference) },
    translate: {
      min: 3,
      max: 3,
      returns: 'string',
      compile: (args, compiler) => ofStrings(translator())(args, compiler),
    },
    concat: {
      min: 2,
      max: MANY,
      returns: 'string',
      compile(args, compiler) {
        const parts = args.map((arg) => compiler.string(arg));
        return (focus) => parts.reduce((text, part) => text + part(focus), '');
      },
    },
    substring: {
      min: 2,
      max: 3,
      returns: 'string',
      compile([whole, ...numbers], compiler) {
        const text = compiler.string(whole);
        const [start, length] = numbers.map((arg) => compiler.number(arg));
        return (focus) => substring(text(focus), start(focus), length?.(focus));
      },
    },
    serialize: {
      min: 1,
      max: 1,
      returns: 'string',
      compile([value], compiler) {
        const evaluate = compiler.value(value);
        return (focus) => {
          const item = itemAt(evaluate(focus, 1), 0) ?? '';
          if (isAtom(item)) return toText(item);
          return item.nodeType === TEXT ? serialize_to_UTF8_xml([[' root'], item.textContent]) : item.toString();
        };
      },
    },
  };
}

/** Something to index by code point. */
function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function normalizeSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  const trimmed = text.slice(start, end);
  return /[\t\r\n]| {2}/.test(trimmed) ? trimmed.replace(/[ \t\r\n]+/g, ' ') : trimmed;
}

function before(text: string, part: string): string {
  return text.slice(0, Math.max(text.indexOf(part), 0));
}

function after(text: string, part: string): string {
  const index = text.indexOf(part);
  return index < 0 ? '' : text.slice(index + part.length);
}

function substring(text: string, start: number, length: number | undefined): string {
  const from = Math.round(start) - 1;
  const to = length === undefined ? Number.POSITIVE_INFINITY : from + Math.round(length);
  // Also false where either is NaN.
  if (!(to > Math.max(from, 0))) return '';
  const part = characters(text).slice(Math.max(from, 0), to);
  return typeof part === 'string' ? part : part.join('');
}

function replace(text: string, search: string, replacement: string): string {
  if (search === '') throw emptySearch();
  return text.replaceAll(search, () => replacement);
}

/** Escapes all but the unreserved characters of RFC 3986. */
function urlify(text: string): string {
  const escapeByte = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(/[^-.~\w]+/g, (run) => Array.from(encodeUtf8(run), escapeByte).join(''));
}

/** Keeps the table of its last call, since the two alphabets are nearly always literals. */
function translator(): (text: string, from: string, to: string) => string {
  let last = { from: '', to: '', table: new Map<string, string>() };
  return (text, from, to) => {
    if (from !== last.from || to !== last.to) {
      const targets = [...to];
      // Reversed, so that the first mention of a character wins.
      last = {
        from,
        to,
        table: new Map([...from].map((source, index) => [source, targets[index] ?? ''] as const).reverse()),
      };
    }
    let translated = '';
    for (const character of text) translated += last.table.get(character) ?? character;
    return translated;
  };
}
