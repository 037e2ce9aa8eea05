import { badName, duplicateAttribute, SERIALIZER } from '../errors.js';
import { isLoaded } from '../tree/entity.js';
import type { LooseHead } from '../tree/shape.js';
import { toAttributeValue } from '../tree/text.js';
import { IN_ATTRIBUTE } from './characters.js';
import { isLocalName } from './names.js';
import type { Namespaces } from './namespaces.js';
import type { Output } from './output.js';

/** A name split at its last colon. The qualifier is a prefix or a URI, and is empty where there is no colon. */
export interface Name {
  qualifier: string;
  local: string;
}

/** Writes any start tag but its closing bracket, and returns the name for the end tag. */
export function writeStartTag(output: Output, namespaces: Namespaces, depth: number, head: LooseHead): string {
  const attributes = readAttributes(namespaces, depth, head);
  const { written, declaration } = qualify(namespaces, depth, splitName("an element's name", head[0]));
  output.markup('<');
  output.markup(written);
  if (declaration) writeAttribute(output, ...declaration);
  const seen = new Set<string>();
  for (const [name, value] of attributes) {
    const attribute =
      name.qualifier === 'xmlns' ? { written: `xmlns:${name.local}`, uri: 'xmlns:' } : qualify(namespaces, depth, name);
    const expanded = `${name.local} ${attribute.uri}`;
    if (seen.has(expanded)) throw duplicateAttribute(head[0], attribute.written);
    seen.add(expanded);
    if ('declaration' in attribute && attribute.declaration) writeAttribute(output, ...attribute.declaration);
    writeAttribute(output, attribute.written, value);
  }
  return written;
}

function splitName(what: string, name: unknown): Name {
  if (typeof name !== 'string') throw badName(what, name);
  const colon = name.lastIndexOf(':');
  const local = name.slice(colon + 1);
  if (colon === 0 || !isLocalName(local)) throw badName(what, name);
  return { qualifier: name.slice(0, Math.max(colon, 0)), local };
}

function readAttributes(namespaces: Namespaces, depth: number, head: LooseHead): [Name, string][] {
  const attributes: [Name, string][] = [];
  for (let index = 1; index < head.length; index += 2) {
    const name = splitName("an attribute's name", head[index]);
    const value = toAttributeValue(SERIALIZER, name.local, head[index + 1]) ?? '';
    if (name.qualifier === 'xmlns') namespaces.declare(depth, name.local, value);
    else if (head[index] === 'xmlns') namespaces.declare(depth, '', value);
    attributes.push([name, value]);
  }
  if (namespaces.uriOf('') && isLoaded(head) && !head.some((item, index) => index % 2 && item === 'xmlns')) {
    namespaces.declare(depth, '', '');
    attributes.push([{ qualifier: '', local: 'xmlns' }, '']);
  }
  return attributes;
}

function qualify(namespaces: Namespaces, depth: number, { qualifier, local }: Name) {
  if (qualifier === '') return { written: local, uri: '' };
  const uri = namespaces.uriOf(qualifier);
  if (uri !== undefined) return { written: `${qualifier}:${local}`, uri };
  const known = namespaces.inventedFor(qualifier);
  const prefix = known ?? namespaces.invent(depth, qualifier);
  const declaration = known ? undefined : ([`xmlns:${prefix}`, qualifier] as const);
  return { written: `${prefix}:${local}`, uri: qualifier, declaration };
}

function writeAttribute(output: Output, name: string, value: string): void {
  output.markup(` ${name}="`);
  output.write(value, IN_ATTRIBUTE);
  output.markup('"');
}
