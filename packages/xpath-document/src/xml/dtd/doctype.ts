import type { Task } from '../../io/task.js';
import { PERCENT } from '../../source/characters.js';
import { createEntity, type Dtd } from '../model/dtd.js';
import type { Entities } from '../syntax/entities.js';
import type { Input } from '../syntax/input.js';
import { COMMENT_OPEN, readComment, readInstruction } from '../syntax/markup.js';
import { declareAttributes } from './attribute-declaration.js';
import { declareElement } from './element-declaration.js';
import { declareEntity, declareNotation, readSystemId } from './entity-declaration.js';
import { DtdScanner, INSIDE_DECLARATION, isExternal } from './scanner.js';

/** Reads the DOCTYPE at the cursor into `dtd`: the internal subset first, so that it wins (§2.8). */
export function* readDoctype(document: Input, dtd: Dtd, entities: Entities): Task<void> {
  const start = document.position;
  const scanner = new DtdScanner(document, dtd, entities);
  document.position += '<!DOCTYPE'.length;
  const tokens = yield* scanner.readTokens();
  dtd.root = tokens.space().qualifiedName('the name of the top element');
  const systemId = tokens.atEnd ? null : readSystemId(tokens.space());
  if (tokens.end('>[').text === '[') {
    yield* new Subset(scanner).read();
    document.skipSpace();
    document.expect('>', 'to end the DOCTYPE');
  }
  if (systemId !== null) {
    const entity = createEntity('the DTD', { systemId, base: document.reporter.job.uri, isParameter: true });
    const subset = yield* scanner.open(entity, document, start);
    if (subset !== null) {
      scanner.input = subset;
      yield* new Subset(scanner).read();
    }
  }
  if (dtd.unread === null) for (const check of dtd.lateChecks) check();
}

/** Reads what stands between declarations: parameter entities, conditional sections, comments and instructions. */
class Subset {
  private readonly scanner: DtdScanner;
  /** For each open INCLUDE section, the input in which it began. */
  private readonly sections: Input[] = [];

  constructor(scanner: DtdScanner) {
    this.scanner = scanner;
  }

  *read(): Task<void> {
    const { scanner } = this;
    const outermost = scanner.input;
    const isInternal = outermost.parent === null;
    for (;;) {
      const { input } = scanner;
      input.skipSpace();
      if (input === outermost && isInternal && input.accept(']')) return;
      if (input.atEnd) {
        if (input.parent === null) throw input.unexpected('"]" to end the internal subset');
        this.leave(input);
        if (input === outermost) return;
      } else if (input.peek() === PERCENT) yield* scanner.enterReference(this.sections.length);
      else if (input.sees(COMMENT_OPEN)) readComment(input);
      else if (input.sees('<?')) readInstruction(input);
      else if (input.sees('<![')) yield* this.openSection(input);
      else if (input.sees(']]>')) this.closeSection(input);
      else yield* this.readDeclaration(input);
    }
  }

  private leave(input: Input): void {
    if (input.depth !== INSIDE_DECLARATION && this.sections.length > input.depth) {
      throw input.unexpected('"]]>" to end the conditional section');
    }
    this.scanner.input = this.scanner.entities.close(input);
  }

  private *readDeclaration(input: Input): Task<void> {
    const { scanner } = this;
    if (input.accept('<!ELEMENT')) declareElement(scanner.dtd, yield* scanner.readTokens());
    else if (input.accept('<!ATTLIST')) declareAttributes(scanner.dtd, scanner.entities, yield* scanner.readTokens());
    else if (input.accept('<!ENTITY')) yield* declareEntity(scanner, yield* scanner.readTokens());
    else if (input.accept('<!NOTATION')) declareNotation(scanner.dtd, yield* scanner.readTokens());
    else throw input.unexpected('an ELEMENT, ATTLIST, ENTITY or NOTATION declaration');
  }

  /** §3.4 */
  private *openSection(input: Input): Task<void> {
    if (!isExternal(input)) throw input.error('the internal subset may not hold a conditional section');
    input.position += '<!['.length;
    const tokens = yield* this.scanner.readTokens();
    const keyword = tokens.oneOf(['INCLUDE', 'IGNORE'], 'INCLUDE or IGNORE');
    tokens.end('[');
    if (keyword === 'INCLUDE') this.sections.push(input);
    else this.skipSection();
  }

  private closeSection(input: Input): void {
    if (this.sections.length <= Math.max(input.depth, 0)) throw input.error('"]]>" ends no conditional section');
    if (this.sections.pop() !== input) input.failCheck('VcDtd', 'a section must begin and end in the same entity');
    input.position += ']]>'.length;
  }

  private skipSection(): void {
    const brackets = /<!\[|\]\]>/g;
    for (let depth = 1; depth > 0; ) {
      const { input } = this.scanner;
      brackets.lastIndex = input.position;
      const bracket = brackets.exec(input.text);
      input.position = bracket === null ? input.text.length : brackets.lastIndex;
      if (bracket === null) this.scanner.leaveInsideDeclaration('"]]>" to end the ignored section');
      else depth += bracket[0] === '<![' ? 1 : -1;
    }
  }
}
