import type { ContentModel } from './content-model.js';

/** A general or parameter entity, or the external subset. */
export interface Entity {
  /** `&name;`, `%name;` or `the DTD`, for messages. */
  readonly label: string;
  /** The replacement text of an internal entity. */
  readonly value: string | null;
  readonly systemId: string | null;
  /** The URI that `systemId` resolves against. */
  readonly base: string | null;
  /** Set for an unparsed entity. */
  readonly notation: string | null;
  /** The external subset counts as one. */
  readonly isParameter: boolean;
  /** Whether it was declared in the external subset or a parameter entity (§2.9). */
  readonly declaredOutside: boolean;
  /** Set while its text is being read, to catch recursion. */
  isOpen: boolean;
}

export interface AttributeType {
  readonly name: string;
  /** A keyword of §3.3.1, or `ENUMERATION`. */
  readonly type: string;
  /** The choices of an enumeration or NOTATION. */
  readonly choices: ReadonlySet<string> | null;
  /** `#REQUIRED`, `#IMPLIED`, `#FIXED`, or `''` for a plain default. */
  readonly presence: string;
  /** The default, normalized. */
  readonly value: string | null;
  readonly declaredOutside: boolean;
}

/** What an element may hold (§3.2). */
export type ContentSpec =
  | { readonly kind: 'EMPTY' | 'ANY' }
  | { readonly kind: 'mixed'; readonly names: ReadonlySet<string> }
  | { readonly kind: 'children'; readonly model: ContentModel };

export interface ElementType {
  readonly name: string;
  /** `null` while only its attributes are declared. */
  content: ContentSpec | null;
  declaredOutside: boolean;
  readonly attributes: Map<string, AttributeType>;
  /** The attributes that have a default. */
  readonly defaulted: AttributeType[];
  /** Those, and the required ones. */
  readonly expected: AttributeType[];
  /** The types among its attributes. */
  readonly attributeTypes: Set<string>;
}

/** All that the prolog declares. */
export interface Dtd {
  readonly version: string;
  readonly standalone: boolean;
  /** The name in the DOCTYPE, or `null` if there is none. */
  root: string | null;
  /** Says which part was skipped and why, if any was. */
  unread: string | null;
  readonly elements: Map<string, ElementType>;
  readonly generalEntities: Map<string, Entity>;
  readonly parameterEntities: Map<string, Entity>;
  readonly notations: Set<string>;
  /** Checks that must wait until every declaration is read. */
  readonly lateChecks: (() => void)[];
}

export function createDtd(version: string, standalone: boolean): Dtd {
  return {
    version,
    standalone,
    root: null,
    unread: null,
    elements: new Map(),
    generalEntities: new Map(),
    parameterEntities: new Map(),
    notations: new Set(),
    lateChecks: [],
  };
}

export function createEntity(label: string, facts: Partial<Entity>): Entity {
  const blank = { value: null, systemId: null, base: null, notation: null };
  return { label, ...blank, isParameter: false, declaredOutside: false, isOpen: false, ...facts };
}

/** The record of an element, which its ELEMENT or ATTLIST declaration starts, whichever comes first. */
export function elementType({ elements }: Dtd, name: string): ElementType {
  const type = elements.get(name) ?? {
    name,
    content: null,
    declaredOutside: false,
    attributes: new Map(),
    defaulted: [],
    expected: [],
    attributeTypes: new Set(),
  };
  elements.set(name, type);
  return type;
}
