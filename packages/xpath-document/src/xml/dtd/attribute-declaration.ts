import { type AttributeType, type Dtd, type ElementType, elementType } from '../model/dtd.js';
import { collapseSpaces, normalizeAttribute } from '../syntax/attribute-value.js';
import type { Entities } from '../syntax/entities.js';
import { valueFault } from './attribute-format.js';
import { requireNotation } from './entity-declaration.js';
import { failCheckAt, literalInput, type Token, type Tokens } from './tokens.js';

const TYPES = ['CDATA', 'ID', 'IDREF', 'IDREFS', 'ENTITY', 'ENTITIES', 'NMTOKEN', 'NMTOKENS', 'NOTATION'];

/** §3.3. The first declaration of an attribute wins. */
export function declareAttributes(dtd: Dtd, entities: Entities, tokens: Tokens): void {
  const start = tokens.space().next;
  const element = elementType(dtd, tokens.qualifiedName('the name of an element'));
  if (element.content === null) {
    failCheckAt(start, 'NamesUnordered', `the attributes of ${element.name} are declared before the element`);
  }
  while (!tokens.atEnd) {
    const place = tokens.space().next;
    const attribute = readDefinition(dtd, entities, tokens);
    checkDefinition(attribute, place);
    if (element.attributes.has(attribute.name)) continue;
    checkAgainstElement(dtd, element, attribute, place);
    element.attributes.set(attribute.name, attribute);
    element.attributeTypes.add(attribute.type);
    if (attribute.value !== null) element.defaulted.push(attribute);
    if (attribute.presence !== '#IMPLIED') element.expected.push(attribute);
  }
  tokens.end();
}

function readDefinition(dtd: Dtd, entities: Entities, tokens: Tokens): AttributeType {
  const name = tokens.qualifiedName('the name of an attribute');
  const type = tokens.space().next.text === '(' ? 'ENUMERATION' : tokens.oneOf(TYPES, 'an attribute type');
  const choices = type === 'ENUMERATION' || type === 'NOTATION' ? readChoices(dtd, tokens.space(), type) : null;
  const presence = tokens.space().seesLiteral
    ? ''
    : tokens.oneOf(['#REQUIRED', '#IMPLIED', '#FIXED'], '#REQUIRED, #IMPLIED, #FIXED or a quoted default');
  let value: string | null = null;
  if (presence === '' || presence === '#FIXED') {
    value = normalizeAttribute(entities, literalInput(tokens.space().literal('a quoted default')));
    if (type !== 'CDATA') value = collapseSpaces(value);
  }
  return { name, type, choices, presence, value, declaredOutside: tokens.input.isOutside };
}

function readChoices(dtd: Dtd, tokens: Tokens, type: string): Set<string> {
  const choices = new Set<string>();
  tokens.expect('(');
  do {
    const place = tokens.next;
    const choice = type === 'NOTATION' ? tokens.plainName('the name of a notation') : tokens.nameToken();
    if (type === 'NOTATION') requireNotation(dtd, choice, place);
    if (choices.has(choice)) failCheckAt(place, 'VcDtd', `the choice ${choice} is listed twice`);
    choices.add(choice);
  } while (tokens.accept('|'));
  tokens.expect(')');
  return choices;
}

function checkDefinition(attribute: AttributeType, place: Token): void {
  const { name, type, value } = attribute;
  const fault = value === null ? null : valueFault(attribute, value);
  if (fault !== null) failCheckAt(place, 'VcDtd', `the default of ${name} ${fault}`);
  if (type === 'ID' && value !== null) failCheckAt(place, 'VcDtd', `the ID attribute ${name} may not have a default`);
}

function checkAgainstElement(dtd: Dtd, element: ElementType, { type }: AttributeType, place: Token): void {
  if ((type === 'ID' || type === 'NOTATION') && element.attributeTypes.has(type)) {
    failCheckAt(place, 'VcDtd', `the element ${element.name} has a second ${type} attribute`);
  }
  if (type !== 'NOTATION') return;
  dtd.lateChecks.push(() => {
    if (element.content?.kind !== 'EMPTY') return;
    failCheckAt(place, 'VcDtd', `the EMPTY element ${element.name} may not have a NOTATION attribute`);
  });
}
