import type { Task } from '../io/task.js';
import { resolveUri } from '../location/uri.js';
import type { Settings } from '../options/settings.js';
import { normalizeLineEnds, startsName } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import type { TreeFacts } from '../tree/builder.js';
import type { Tree } from '../tree/tree.js';
import { Content, readCommentOrInstruction } from './content.js';
import { readDoctype } from './dtd/doctype.js';
import { createValidator } from './dtd/validator.js';
import type { Dtd } from './model/dtd.js';
import { createState, type ParseState } from './parse-state.js';
import { beginFile } from './syntax/declaration.js';
import { Input } from './syntax/input.js';

/** The stages of reading a document, which a whole text and a stream both go through. */
export interface Grammar {
  /** Reads the XML declaration. */
  begin(document: Input): ParseState;
  /** Reads up to the top element, and gives the reader for that. */
  readProlog(state: ParseState): Task<Content>;
  /** Reads what follows the top element, up to the limit. Whether more of it would matter. */
  readEpilog(state: ParseState): boolean;
}

/** XML 1.0 §2.1 */
export const WELL_FORMED: Grammar = { begin, readProlog, readEpilog };

/** Settings may bring a grammar of their own for mode 0. */
export interface XmlSettings extends Settings {
  readonly grammar?: Grammar;
}

/** Parses a document, or with `options.fragment` any content. */
export function* parseXml(
  reporter: Reporter,
  text: string,
  grammar = (reporter.job.settings as XmlSettings).grammar ?? WELL_FORMED,
): Task<Tree> {
  const { job } = reporter;
  const state = grammar.begin(new Input(reporter, normalizeLineEnds(text), job.location));
  if (job.options.fragment) {
    // This lets a `' ref'` name an XHTML entity.
    state.dtd.unread = 'a built tree has no DTD';
    yield* new Content(state).readFragment();
  } else {
    yield* (yield* grammar.readProlog(state)).readElement();
    grammar.readEpilog(state);
    state.validator?.finish(reporter);
  }
  return state.builder.finish(factsOf(state));
}

export function factsOf({ document, dtd, ids }: ParseState): Partial<TreeFacts> {
  const { uri, scopes, options } = document.reporter.job;
  return { ids, unparsedEntities: unparsedEntityUris(dtd), uri, scopes, language: options.language };
}

function begin(document: Input): ParseState {
  const declaration = beginFile(document);
  if (declaration === null) document.failCheck('Sgml', 'the document has no XML declaration');
  return createState(document, declaration);
}

function* readProlog(state: ParseState): Task<Content> {
  const { document, dtd, entities } = state;
  readMiscellany(state);
  if (document.sees('<!DOCTYPE')) {
    yield* readDoctype(document, dtd, entities);
    readMiscellany(state);
  }
  if (!document.sees('<') || !startsName(document.text, document.position + 1)) throw noTopElement(document);
  state.validator = createValidator(document, dtd);
  return new Content(state);
}

function readEpilog(state: ParseState): boolean {
  const { document } = state;
  readMiscellany(state);
  if (document.position >= document.limit) return true;
  throw document.error('only comments and processing instructions may follow the top element');
}

function readMiscellany(state: ParseState): void {
  const { document } = state;
  do document.skipSpace();
  while (document.position < document.limit && readCommentOrInstruction(state, document));
}

export function noTopElement(document: Input): Error {
  if (document.atEnd) return document.error(document.text === '' ? 'the document is empty' : 'there is no element');
  if (document.sees('<!doctype')) return document.error('XML spells it "<!DOCTYPE"; for HTML use parser_mode 1 or 2');
  if (!document.accept('<')) return document.unexpected('"<" to begin the top element');
  return document.unexpected('the name of the top element');
}

function unparsedEntityUris({ generalEntities }: Dtd): Map<string, string> {
  const uris = new Map<string, string>();
  for (const [name, { notation, systemId, base }] of generalEntities) {
    if (notation !== null && systemId !== null) uris.set(name, resolveUri(systemId, base)?.href ?? systemId);
  }
  return uris;
}
