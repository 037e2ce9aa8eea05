import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badShape } from '../errors.js';
import { allStrings } from '../tree/shape.js';
import { isLocalName } from './names.js';

const MAX_INDENT = 64;

/** `XteOptions`, checked and copied. */
export interface Style {
  /** What each level adds to the margin. */
  readonly indent: string;
  readonly declaration: boolean;
  /** The attributes that declare `namespaces`, each with its value. */
  readonly declarations: readonly (readonly [name: string, uri: string])[];
  readonly cdata: ReadonlySet<string>;
}

export function readStyle(caller: string, options: unknown = null): Style | null {
  if (options === null) return null;
  if (!isPlainObject(options)) throw badShape(caller, 'options', 'an object', options);
  const { indent = null, declaration = null, namespaces = null, cdata = null, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw badShape(caller, 'an option', 'indent, declaration, namespaces or cdata', unknown);
  const spaces = typeof indent === 'bigint' ? Number(indent) : (indent ?? 0);
  if (typeof spaces !== 'number' || !Number.isInteger(spaces) || spaces < 0 || spaces > MAX_INDENT) {
    throw badShape(caller, 'indent', `a number of spaces from 0 to ${MAX_INDENT}`, indent);
  }
  if (declaration !== null && typeof declaration !== 'boolean') {
    throw badShape(caller, 'declaration', 'a boolean', declaration);
  }
  if (cdata !== null && !(Array.isArray(cdata) && allStrings(cdata))) {
    throw badShape(caller, 'cdata', 'an array of names', cdata);
  }
  return {
    indent: ' '.repeat(spaces),
    declaration: declaration === true,
    declarations: declarationsOf(caller, namespaces ?? {}),
    cdata: new Set(cdata),
  };
}

function declarationsOf(caller: string, namespaces: unknown): Style['declarations'] {
  if (!isPlainObject(namespaces)) throw badShape(caller, 'namespaces', 'an object of URIs by prefix', namespaces);
  return Object.entries(namespaces).map(([prefix, uri]) => {
    if (prefix !== '' && !isLocalName(prefix)) throw badShape(caller, 'a key of namespaces', 'a prefix', prefix);
    if (typeof uri !== 'string') throw badShape(caller, `namespaces.${prefix}`, 'a string', uri);
    return [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri];
  });
}
