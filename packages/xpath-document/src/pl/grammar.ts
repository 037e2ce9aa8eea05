import type { Task } from '../io/task.js';
import { Content } from '../xml/content.js';
import { createState, type ParseState } from '../xml/parse-state.js';
import { type Grammar, WELL_FORMED } from '../xml/parse-xml.js';
import { beginFile, readDeclaration } from '../xml/syntax/declaration.js';
import type { Input } from '../xml/syntax/input.js';
import type { TagName } from '../xml/syntax/names.js';
import { Tags } from '../xml/tags.js';

/** XML as the server takes it where PL has come to rely on that. The rest is as strict as ever. */
export const SERVER_GRAMMAR: Grammar = { begin, readProlog, readEpilog: () => true };

/** White space may come before the declaration. */
function begin(document: Input): ParseState {
  if (!/^[ \t\n]+<\?xml[ \t\n]/.test(document.text)) return WELL_FORMED.begin(document);
  beginFile(document);
  document.skipSpace();
  return createState(document, readDeclaration(document));
}

function* readProlog(state: ParseState): Task<Content> {
  yield* WELL_FORMED.readProlog(state);
  // This lets `&nbsp;` and the other XHTML entities through.
  state.dtd.unread ??= 'it is no XHTML entity';
  return new OpenEndedContent(state, new LooseTags(state));
}

/** Text and more elements may follow the top element. */
class OpenEndedContent extends Content {
  override readElement(): Task<void> {
    return this.readFragment();
  }
}

/** A prefix that is not declared is its own namespace. */
class LooseTags extends Tags {
  protected override resolveNames(element: TagName, input: Input, start: number): void {
    for (const { prefix, binding } of [element, ...this.prefixed.map(({ name }) => name)]) {
      if (prefix !== '' && binding.uri === '') this.namespaces.declare(prefix, prefix, this.builder.depth);
    }
    super.resolveNames(element, input, start);
  }
}
