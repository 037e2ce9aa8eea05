import { AMPERSAND, LESS_THAN } from './characters.js';
import { type Entities, predefinedEntity } from './entities.js';
import type { Input } from './input.js';
import { readCharacterReference, readEntityName, seesCharacterReference } from './markup.js';

const ORDINARY = /[^&<\t\n\r]*/y;

/** Expands the references in an attribute's literal and turns its white space into spaces (§3.3.3). */
export function normalizeAttribute(entities: Entities, literal: Input): string {
  let value = '';
  let input = literal;
  for (;;) {
    value += input.match(ORDINARY);
    const code = input.peek();
    if (input.atEnd) {
      if (input === literal) return value;
      input = entities.close(input);
    } else if (code === LESS_THAN) {
      throw input.error('an attribute value may not hold "<" (write "&lt;", or close the quote)');
    } else if (code !== AMPERSAND) {
      value += ' ';
      input.position++;
    } else if (seesCharacterReference(input)) {
      value += readCharacterReference(input);
    } else {
      const start = input.position;
      const name = readEntityName(input);
      const character = predefinedEntity(name);
      if (character === null) input = openEntity(entities, name, input, start);
      else value += character;
    }
  }
}

/** The further step for every type but CDATA. */
export function collapseSpaces(value: string): string {
  return value.includes(' ') ? value.replace(/ +/g, ' ').replace(/^ | $/g, '') : value;
}

function openEntity(entities: Entities, name: string, input: Input, start: number): Input {
  const entity = entities.general(name, input, start);
  if (entity.value === null) throw input.error(`an attribute value may not use the external ${entity.label}`, start);
  return entities.openInternal(entity, entity.value, input, start);
}
