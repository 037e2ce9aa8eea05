import { badName } from '../errors.js';
import { Ascii } from './characters.js';

// XML 1.0 (fifth edition), productions 4 and 4a, less the colon.
const NAME_START =
  /^[A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u;
const NOT_IN_A_NAME =
  /[^-.\w\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C-\u200D\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u;

/** Whether a value is an XML name without a colon, an `NCName`. */
export function isLocalName(value: unknown): value is string {
  return typeof value === 'string' && NAME_START.test(value) && !NOT_IN_A_NAME.test(value);
}

/** A checked name, split at its last colon. */
export interface Name {
  whole: string;
  /** A prefix or a URI; empty where there is no colon. */
  qualifier: string;
  local: string;
  /** For `uri:local`, the prefix that it had last, and its spelling with that prefix. */
  prefix: string | undefined;
  prefixed: string;
}

export function splitName(what: string, whole: unknown): Name {
  if (typeof whole !== 'string') throw badName(what, whole);
  const colon = whole.lastIndexOf(':');
  const local = whole.slice(colon + 1);
  if (colon === 0 || !isLocalName(local)) throw badName(what, whole);
  return { whole, qualifier: colon === -1 ? '' : whole.slice(0, colon), local, prefix: undefined, prefixed: '' };
}

/** Where in a local name a character may stand. */
export enum Role {
  Nowhere,
  Later,
  Anywhere,
}

export const ASCII_NAME_ROLES = /* @__PURE__ */ asciiNameRoles();

function asciiNameRoles(): Uint8Array {
  const roles = new Uint8Array(Ascii.End);
  const ranges = [
    ['AZ', Role.Anywhere],
    ['az', Role.Anywhere],
    ['__', Role.Anywhere],
    ['09', Role.Later],
    ['-.', Role.Later],
  ] as const;
  for (const [range, role] of ranges) roles.fill(role, range.charCodeAt(0), range.charCodeAt(1) + 1);
  return roles;
}
