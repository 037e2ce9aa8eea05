import { ContentModel, type Fragment } from '../model/content-model.js';
import { type ContentSpec, type Dtd, elementType } from '../model/dtd.js';
import { failCheckAt, type Token, type Tokens } from './tokens.js';

/** §3.2 */
export function declareElement(dtd: Dtd, tokens: Tokens): void {
  const place = tokens.space().next;
  const type = elementType(dtd, tokens.qualifiedName('the name of an element'));
  const content = readContentSpec(tokens.space());
  tokens.end();
  if (type.content !== null) {
    failCheckAt(place, 'VcDtd', `the element ${type.name} is declared twice`);
    return;
  }
  type.content = content;
  type.declaredOutside = tokens.input.isOutside;
}

function readContentSpec(tokens: Tokens): ContentSpec {
  if (tokens.accept('EMPTY')) return { kind: 'EMPTY' };
  if (tokens.accept('ANY')) return { kind: 'ANY' };
  const opening = tokens.next;
  tokens.oneOf(['('], 'EMPTY, ANY or "("');
  return tokens.accept('#PCDATA') ? readMixed(tokens, opening) : readChildren(tokens, opening);
}

function readMixed(tokens: Tokens, opening: Token): ContentSpec {
  const names = new Set<string>();
  while (tokens.accept('|')) {
    const place = tokens.next;
    const name = tokens.qualifiedName('the name of an element');
    if (names.has(name)) failCheckAt(place, 'VcDtd', `the element ${name} is listed twice`);
    names.add(name);
  }
  closeGroup(tokens, opening, '"|" or ")"');
  const starred = !tokens.next.spaced && tokens.accept('*');
  if (!starred && names.size > 0) throw tokens.unexpected('"*" right after a mixed content model');
  return { kind: 'mixed', names };
}

interface Group {
  readonly opening: Token;
  readonly parts: Fragment[];
  separator: string | null;
}

function readChildren(tokens: Tokens, opening: Token): ContentSpec {
  const model = new ContentModel();
  const groups: Group[] = [{ opening, parts: [], separator: null }];
  for (;;) {
    for (let next = tokens.next; tokens.accept('('); next = tokens.next) {
      groups.push({ opening: next, parts: [], separator: null });
    }
    let part = model.element(tokens.qualifiedName('the name of an element, or "("'));
    // Each turn ends one particle: first the name, then every group that closes after it.
    for (;;) {
      part = model.repeat(part, tokens.occurrence());
      const group = groups.at(-1);
      if (group === undefined) return { kind: 'children', model: model.complete(part) };
      group.parts.push(part);
      if (acceptSeparator(tokens, group)) break;
      closeGroup(tokens, group.opening, group.separator === null ? '",", "|" or ")"' : `"${group.separator}" or ")"`);
      part = group.separator === '|' ? model.choice(group.parts) : model.sequence(group.parts);
      groups.pop();
    }
  }
}

function acceptSeparator(tokens: Tokens, group: Group): boolean {
  const { text } = tokens.next;
  if (text === ',' || text === '|') group.separator ??= text;
  return text === group.separator && tokens.accept(text);
}

function closeGroup(tokens: Tokens, opening: Token, wanted: string): void {
  const closing = tokens.next;
  tokens.oneOf([')'], wanted);
  if (closing.input !== opening.input) failCheckAt(closing, 'VcDtd', 'a group must begin and end in the same entity');
}
