import { AMPERSAND, LESS_THAN } from '../../source/characters.js';
import { Pieces } from '../../tree/pieces.js';
import type { Entities } from './entities.js';
import type { Input } from './input.js';
import { readEntityName, readEscape } from './markup.js';

const ORDINARY = /[^&<\t\n\r]*/y;

/** Expands the references in an attribute's literal and turns its white space into spaces (§3.3.3). */
export function normalizeAttribute(entities: Entities, literal: Input): string {
  const value = new Pieces();
  let input = literal;
  for (;;) {
    value.add(input.match(ORDINARY));
    const code = input.peek();
    if (input.atEnd) {
      if (input === literal) return value.take();
      input = entities.close(input);
    } else if (code === LESS_THAN) {
      throw input.error('an attribute value may not hold "<" (write "&lt;", or close the quote)');
    } else if (code !== AMPERSAND) {
      value.add(' ');
      input.position++;
    } else {
      const character = readEscape(input);
      if (character === null) input = openEntity(entities, input);
      else value.add(character);
    }
  }
}

/** The further step for every type but CDATA. */
export function collapseSpaces(value: string): string {
  return value.includes(' ') ? value.replace(/ +/g, ' ').replace(/^ | $/g, '') : value;
}

function openEntity(entities: Entities, input: Input): Input {
  const start = input.position;
  const entity = entities.general(readEntityName(input), input, start);
  if (entity.value === null) throw input.error(`an attribute value may not use the external ${entity.label}`, start);
  return entities.open(entity, input, start);
}
