import type { Task } from '../io/task.js';
import { REJECT } from '../options/validator-config.js';
import type { Content } from '../xml/content.js';
import { readDoctype } from '../xml/dtd/doctype.js';
import { createValidator } from '../xml/dtd/validator.js';
import { createState, type ParseState } from '../xml/parse-state.js';
import { type Grammar, noTopElement } from '../xml/parse-xml.js';
import { type Declaration, readDeclaration } from '../xml/syntax/declaration.js';
import { doctypeEnd } from '../xml/syntax/extent.js';
import type { Input } from '../xml/syntax/input.js';
import { COMMENT_OPEN } from '../xml/syntax/markup.js';
import { Asides, markupEnd } from './asides.js';
import { MendedContent } from './content.js';
import { isDeclaration, junkEnd } from './leading-junk.js';
import { TagScan } from './scan-tag.js';

/** Reads any text that holds an element. Its characters must have been mended. */
export const MENDING: Grammar = { begin, readProlog, readEpilog };

function begin(document: Input): ParseState {
  const start = junkEnd(document.text) ?? 0;
  if (start > 0) document.warn('the document does not begin here; what comes before it is dropped');
  document.position = start;
  const declaration = isDeclaration(document.text, start) ? readLooseDeclaration(document) : null;
  if (declaration === null) document.failCheck('Sgml', 'the document has no XML declaration');
  return createState(document, declaration);
}

function readLooseDeclaration(document: Input): Declaration | null {
  const start = document.position;
  try {
    return readDeclaration(document);
  } catch (error) {
    document.reporter.problemOf(error);
    document.warn('the XML declaration is not well-formed; it is skipped', start);
    skipMarkup(document, start);
    return null;
  }
}

function* readProlog(state: ParseState): Task<Content> {
  const { document, dtd } = state;
  const asides = new Asides(state);
  for (document.skipSpace(); !startsElement(document); document.skipSpace()) {
    if (document.atEnd) throw noTopElement(document);
    if (document.sees('<!DOCTYPE') && dtd.root === null) yield* readLooseDoctype(state);
    else if (!((document.sees('<!') || document.sees('<?')) && asides.read(document))) skipText(document);
  }
  state.validator = createValidator(document, dtd);
  return new MendedContent(state, asides);
}

/** Whether the top element may start at the cursor. */
function startsElement(document: Input): boolean {
  if (!document.sees('<')) return false;
  const { name, outcome } = new TagScan(document);
  return name !== '' && outcome !== 'text';
}

function skipText(document: Input): void {
  document.warn('text may not stand before the top element; it is dropped');
  document.position = document.find('<', document.position + 1);
}

function skipMarkup(document: Input, start: number): void {
  document.position = start;
  document.position = Math.max(markupEnd(document), start + 1);
}

/** The declarations before a fault still count. */
function* readLooseDoctype({ document, dtd, entities }: ParseState): Task<void> {
  const start = document.position;
  try {
    yield* readDoctype(document, dtd, entities);
  } catch (error) {
    if (document.reporter.job.options.config.validation === REJECT) throw error;
    document.warn(`${document.reporter.problemOf(error)}; the rest of the DTD is skipped`, start);
    dtd.root ??= '';
    dtd.unread ??= 'the DTD is not well-formed';
    for (const entity of dtd.generalEntities.values()) entity.isOpen = false;
    // Without a subset, it is safer not to trust its quotes.
    const hasSubset = /^<[^<>[]*\[/.test(document.text.slice(start));
    const end = hasSubset ? doctypeEnd(document.text, start) : -1;
    if (end < 0) skipMarkup(document, start);
    else document.position = end;
  }
}

function readEpilog(state: ParseState): boolean {
  const { document } = state;
  const asides = new Asides(state);
  for (document.skipSpace(); document.position < document.limit; document.skipSpace()) {
    const rest = document.text.slice(document.position, document.position + COMMENT_OPEN.length);
    if (document.isPartial && COMMENT_OPEN.startsWith(rest)) break;
    if (!/^<(?:!--|\?)/.test(rest)) {
      document.warn('only comments and processing instructions may follow the top element; the rest is dropped');
      return false;
    }
    if (!asides.read(document)) break;
  }
  return true;
}
