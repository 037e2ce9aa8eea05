import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badOption } from '../errors/loading.js';

/** The `headers` option, and who may see them. */
export interface PrivateHeaders {
  /** By their names in lower case. */
  readonly values: Readonly<Record<string, string>>;
  /** The origins of the URIs that the caller has written so far. */
  readonly origins: Set<string>;
}

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t -~\x80-\xFF]*$/;

export function headersOption(given: unknown): PrivateHeaders | null {
  if (given === null || given === undefined) return null;
  const isIterable = typeof given === 'object' && Symbol.iterator in given;
  // A message must not quote a value, which may be a secret.
  if (!isIterable && !isPlainObject(given))
    throw badOption('the type of headers', 'an object or Headers', typeof given);
  const pairs = isIterable ? [...(given as Iterable<unknown>)] : Object.entries(given);
  const entries = pairs.map((pair) => {
    const [name, value] = Array.isArray(pair) ? pair : [];
    if (typeof name !== 'string' || !NAME.test(name)) throw badOption('each name in headers', 'an HTTP token', name);
    if (typeof value !== 'string' || !VALUE.test(value)) {
      throw badOption('each of headers', 'one with a single line of Latin-1 text as its value', name);
    }
    return [name.toLowerCase(), value];
  });
  return { values: Object.fromEntries(entries), origins: new Set() };
}

/** Notes an absolute URI that the caller wrote. */
export function trustOrigin(headers: PrivateHeaders | null, uri: string | null): void {
  if (uri !== null) headers?.origins.add(new URL(uri).origin);
}
