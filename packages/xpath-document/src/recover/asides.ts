import { isSpace, nameEnd, startsName } from '../source/characters.js';
import { COMMENT } from '../tree/tree.js';
import { readCommentOrInstruction } from '../xml/content.js';
import { offsetOf, type ParseState } from '../xml/parse-state.js';
import type { Input } from '../xml/syntax/input.js';
import { COMMENT_OPEN, SECTION_OPEN } from '../xml/syntax/markup.js';

/** Reads what "<!" and "<?" begin, other than CDATA sections and the DOCTYPE. */
export class Asides {
  private readonly state: ParseState;
  /** The inputs in which no "?>" is left, so that they are searched only once. */
  private readonly exhausted = new WeakSet<Input>();

  constructor(state: ParseState) {
    this.state = state;
  }

  /** False, with nothing read, if it must wait for more text. */
  read(input: Input): boolean {
    if (input.sees(COMMENT_OPEN)) return this.readComment(input);
    if (input.sees('<?') && hasSoundTarget(input) && !this.exhausted.has(input)) {
      if (input.text.includes('?>', input.position + '<?'.length)) return readCommentOrInstruction(this.state, input);
      if (input.isPartial) return false;
      this.exhausted.add(input);
    }
    return dropMarkup(input);
  }

  private readComment(input: Input): boolean {
    const { text, position: opening } = input;
    const start = opening + COMMENT_OPEN.length;
    const closing = text.indexOf('-->', start);
    if (closing < 0 && input.isPartial) return false;
    if (closing >= 0 && text.indexOf('--', start) === closing) return readCommentOrInstruction(this.state, input);
    if (closing < 0) input.warn('the comment is never closed by -->; it takes the rest of the text');
    else input.warn('a comment may not hold "--"; a space is put between them');
    const value = text.slice(start, closing < 0 ? text.length : closing).replace(/-(?=-|$)/g, '- ');
    this.state.builder.leaf(COMMENT, 0, value, offsetOf(this.state, input, opening));
    input.position = closing < 0 ? text.length : closing + '-->'.length;
    return true;
  }
}

/** Where markup that is not understood ends: past its ">", or else at the next "<". -1 if that is yet to come. */
export function markupEnd({ text, position, isPartial }: Input): number {
  const inside = /[^<>]*>?/y;
  inside.lastIndex = position + 1;
  inside.test(text);
  const end = inside.lastIndex;
  return isPartial && end === text.length && text[end - 1] !== '>' ? -1 : end;
}

function dropMarkup(input: Input): boolean {
  const end = markupEnd(input);
  if (end < 0) return false;
  const opening = input.text.slice(input.position, Math.min(end, input.position + 2 * SECTION_OPEN.length));
  input.warn(`${JSON.stringify(opening)} begins no markup that may stand here; it is dropped`);
  input.position = end;
  return true;
}

function hasSoundTarget({ text, position }: Input): boolean {
  const start = position + '<?'.length;
  const end = nameEnd(text, start);
  if (!startsName(text, start) || /^xml$|:/i.test(text.slice(start, end))) return false;
  return isSpace(text.charCodeAt(end)) || text.startsWith('?>', end);
}
