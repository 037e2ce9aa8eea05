import type { Task } from '../io/task.js';
import { resolveUri } from '../location/uri.js';
import { normalizeLineEnds, startsName } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import type { Tree } from '../tree/tree.js';
import { Content, readCommentOrInstruction } from './content.js';
import { readDoctype } from './dtd/doctype.js';
import { createValidator } from './dtd/validator.js';
import type { Dtd } from './model/dtd.js';
import { createState, type ParseState } from './parse-state.js';
import { beginFile } from './syntax/declaration.js';
import { Input } from './syntax/input.js';

/** Parses a document (XML 1.0 §2.1), or with `options.fragment` any content. */
export function* parseXml(reporter: Reporter, text: string): Task<Tree> {
  const { job } = reporter;
  const document = new Input(reporter, normalizeLineEnds(text), job.location);
  const declaration = beginFile(document);
  if (declaration === null) document.failCheck('Sgml', 'the document has no XML declaration');
  const state = createState(document, declaration);
  yield* job.options.fragment ? readFragment(state) : readDocument(state);
  const { uri, scopes, options } = job;
  const unparsedEntities = unparsedEntityUris(state.dtd);
  return state.builder.finish({ ids: state.ids, unparsedEntities, uri, scopes, language: options.language });
}

function* readFragment(state: ParseState): Task<void> {
  // This lets a `' ref'` name an XHTML entity.
  state.dtd.unread = 'a built tree has no DTD';
  yield* new Content(state).readFragment();
}

function* readDocument(state: ParseState): Task<void> {
  const { document, dtd, entities } = state;
  readMiscellany(state);
  if (document.sees('<!DOCTYPE')) {
    yield* readDoctype(document, dtd, entities);
    readMiscellany(state);
  }
  if (!document.sees('<') || !startsName(document.text, document.position + 1)) throw noTopElement(document);
  state.validator = createValidator(document, dtd);
  yield* new Content(state).readElement();
  readMiscellany(state);
  if (!document.atEnd) throw document.error('only comments and processing instructions may follow the top element');
  state.validator?.finish();
}

function readMiscellany(state: ParseState): void {
  do state.document.skipSpace();
  while (readCommentOrInstruction(state, state.document));
}

function noTopElement(document: Input): Error {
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
