import { badName } from '../errors.js';
import { isLocalName } from './names.js';

/** The ready-made pieces of markup that hold a name. */
export interface Spelling {
  /** `<name` */
  opening: string;
  /** `<name>` */
  startTag: string;
  /** `</name>` */
  endTag: string;
  /** ` name="` */
  firstAttribute: string;
  /** `" name="`, which also ends the attribute before. */
  nextAttribute: string;
}

/** A checked name, split at its last colon. */
export interface Name {
  whole: string;
  /** A prefix or a URI; `undefined` where there is no colon. */
  qualifier: string | undefined;
  local: string;
  /** The prefix that an attribute of this name declares, `''` standing for the default namespace. */
  declares: string | undefined;
  /** With a qualifier, this is the spelling with `prefix`, and holds only in `scope`. */
  spelling: Spelling;
  prefix: string | undefined;
  scope: object | undefined;
}

const MAX_NAMES = 2048;
const MAX_NAME_LENGTH = 256;

// A program uses few distinct names, so each is checked and spelled once, and not once for each document.
let names: Record<string, Name | undefined> | undefined;
let size = 0;

/** Throws if the name is ill-formed; `what` is for the message. */
export function nameOf(what: string, whole: unknown): Name {
  if (typeof whole !== 'string') throw badName(what, whole);
  return names?.[whole] ?? remember(split(what, whole));
}

/** Sets the spelling of a name with a qualifier, for as long as the prefixes in scope are `scope`. */
export function respell(name: Name, prefix: string, scope: object): void {
  if (name.prefix !== prefix) name.spelling = spellingOf(`${prefix}:${name.local}`);
  name.prefix = prefix;
  name.scope = scope;
}

function split(what: string, whole: string): Name {
  const colon = whole.lastIndexOf(':');
  const local = whole.slice(colon + 1);
  if (colon === 0 || !isLocalName(local)) throw badName(what, whole);
  const qualifier = colon === -1 ? undefined : whole.slice(0, colon);
  const declares = qualifier === 'xmlns' ? local : whole === 'xmlns' ? '' : undefined;
  return { whole, qualifier, local, declares, spelling: spellingOf(whole), prefix: qualifier, scope: undefined };
}

function remember(name: Name): Name {
  if (name.whole.length > MAX_NAME_LENGTH) return name;
  if (names === undefined || size === MAX_NAMES) {
    names = Object.create(null) as Record<string, Name>;
    size = 0;
  }
  names[name.whole] = name;
  size++;
  return name;
}

function spellingOf(written: string): Spelling {
  // `join` gives a flat string where `+` gives a rope, which is slower to copy.
  const around = (before: string, after: string) => [before, written, after].join('');
  return {
    opening: around('<', ''),
    startTag: around('<', '>'),
    endTag: around('</', '>'),
    firstAttribute: around(' ', '="'),
    nextAttribute: around('" ', '="'),
  };
}
