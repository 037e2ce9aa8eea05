import type { Task } from '../../io/task.js';
import { createEntity, type Dtd } from '../model/dtd.js';
import type { Input } from '../syntax/input.js';
import type { DtdScanner } from './scanner.js';
import { failCheckAt, literalInput, type Token, type Tokens } from './tokens.js';

/** §4.2. The first declaration of a name wins. */
export function* declareEntity(scanner: DtdScanner, tokens: Tokens): Task<void> {
  const { dtd } = scanner;
  const isParameter = tokens.space().accept('%');
  const name = tokens.space().plainName('the name of an entity');
  const facts = tokens.space().seesLiteral
    ? { value: yield* scanner.readEntityValue(literalInput(tokens.literal('a value'))) }
    : {
        systemId: readSystemId(tokens),
        base: baseOf(tokens.input),
        notation: isParameter || tokens.atEnd ? null : readNotationUse(dtd, tokens),
      };
  tokens.end();
  const entities = isParameter ? dtd.parameterEntities : dtd.generalEntities;
  if (entities.has(name)) return;
  const label = `${isParameter ? '%' : '&'}${name};`;
  entities.set(name, createEntity(label, { ...facts, isParameter, declaredOutside: tokens.input.isOutside }));
}

/** §4.7 */
export function declareNotation({ notations }: Dtd, tokens: Tokens): void {
  const place = tokens.space().next;
  const name = tokens.plainName('the name of a notation');
  const isPublic = skipPublicId(tokens.space());
  if (!(isPublic && tokens.atEnd)) tokens.space().literal('a quoted system id');
  tokens.end();
  if (notations.has(name)) failCheckAt(place, 'VcDtd', `the notation ${name} is declared twice`);
  notations.add(name);
}

/** Reads an external id (§4.2.2). A public id is checked, but finds nothing: there is no catalogue. */
export function readSystemId(tokens: Tokens): string {
  skipPublicId(tokens);
  return tokens.space().literal('a quoted system id').text.slice(1, -1);
}

/** Notations may be declared after their use. */
export function requireNotation(dtd: Dtd, name: string, place: Token): void {
  dtd.lateChecks.push(() => {
    if (!dtd.notations.has(name)) failCheckAt(place, 'VcDtd', `the notation ${name} is not declared`);
  });
}

/** Whether there was one. */
function skipPublicId(tokens: Tokens): boolean {
  if (tokens.oneOf(['SYSTEM', 'PUBLIC'], 'SYSTEM or PUBLIC') === 'SYSTEM') return false;
  const id = literalInput(tokens.space().literal('a quoted public id'));
  id.match(/[\w \r\n'()+,./:=?;!*#@$%-]*/y);
  if (!id.atEnd) throw id.unexpected('a character that a public id may hold');
  return true;
}

function readNotationUse(dtd: Dtd, tokens: Tokens): string {
  tokens.space().oneOf(['NDATA'], 'NDATA or ">"');
  const place = tokens.space().next;
  const name = tokens.plainName('the name of a notation');
  requireNotation(dtd, name, place);
  return name;
}

/** The document's base is not always its location: `base_uri` may stand in for it. */
function baseOf({ file, reporter }: Input): string | null {
  return file.parent === null ? reporter.job.uri : file.uri;
}
