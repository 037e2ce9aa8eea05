import { AT_LIMIT, Content, type Pause } from '../xml/content.js';
import type { ParseState } from '../xml/parse-state.js';
import type { Input } from '../xml/syntax/input.js';
import { SECTION_OPEN } from '../xml/syntax/markup.js';
import { type Asides, markupEnd } from './asides.js';
import { awaitsPair, readReference } from './references.js';
import { TagScan } from './scan-tag.js';
import { MendedTags } from './tags.js';

const LOOSE_SECTION_OPEN = /<!\[\s*CDATA\s*\[/iy;

/** Reads content as `Content` does, but mends where that throws. Nothing is read until all of it is at hand. */
export class MendedContent extends Content {
  declare readonly tags: MendedTags;
  private readonly asides: Asides;

  constructor(state: ParseState, asides: Asides) {
    super(state, new MendedTags(state));
    this.asides = asides;
    this.plain = null;
  }

  protected override readMarkup(input: Input): Pause | null {
    const next = input.text[input.position + 1];
    if (next === '/') return this.readEndTag(input);
    if (next !== '!' && next !== '?') return this.readStartTag(input);
    const start = input.position;
    LOOSE_SECTION_OPEN.lastIndex = start;
    if (LOOSE_SECTION_OPEN.test(input.text)) return this.readLooseSection(input, LOOSE_SECTION_OPEN.lastIndex);
    if (!this.asides.read(input)) return AT_LIMIT;
    this.state.validator?.otherContent(input, start);
    return null;
  }

  protected override readReference(input: Input): Pause | null {
    if (awaitsPair(input)) return AT_LIMIT;
    const start = input.position;
    return this.addReference(readReference(this.state, input), input, start);
  }

  protected override endsTooSoon(input: Input): void {
    this.tags.closeUnended(input);
  }

  protected override sectionEndInText(input: Input, end: number): void {
    while (input.nextSectionEnd < end) {
      input.warn('text may not hold "]]>"; it is kept', input.nextSectionEnd);
      input.nextSectionEnd = input.find(']]>', input.nextSectionEnd + 1);
    }
  }

  private readStartTag(input: Input): Pause | null {
    const scan = new TagScan(input);
    const start = input.position;
    if (scan.outcome === 'cut' && input.isPartial) return AT_LIMIT;
    if (scan.outcome === 'text') {
      input.warn('"<" begins no tag; it is kept as text');
      input.position++;
      return this.addReference('<', input, start);
    }
    if (scan.outcome === 'cut') {
      // The top element is all that there is.
      const isKept = this.builder.depth === 0;
      input.warn(`the text ends inside a tag; ${isKept ? 'the rest of it' : 'the tag'} is dropped`);
      scan.at = input.text.length;
      scan.faults.length = 0;
      if (!isKept) {
        input.position = scan.at;
        return null;
      }
    }
    this.tags.addStartTag(scan, input);
    return null;
  }

  private readEndTag(input: Input): Pause | null {
    const end = markupEnd(input);
    if (end < 0) return AT_LIMIT;
    // Without a ">", what follows the name is text.
    const name = input.text[end - 1] === '>' ? null : /^<\/\S*/.exec(input.text.slice(input.position, end));
    this.tags.addEndTag(input, name === null ? end : input.position + name[0].length);
    return null;
  }

  /** @param start - Where its text starts. */
  private readLooseSection(input: Input, start: number): Pause | null {
    const { text } = input;
    const end = text.indexOf(']]>', start);
    if (end < 0 && input.isPartial) return AT_LIMIT;
    if (!input.sees(SECTION_OPEN)) input.warn(`a CDATA section must begin "${SECTION_OPEN}"; it is read as one`);
    if (end < 0) input.warn('the CDATA section is never closed by ]]>; it takes the rest of the text');
    this.state.validator?.characterData(input, input.position);
    this.addText(input, start, end < 0 ? text.length : end);
    input.position = end < 0 ? text.length : end + ']]>'.length;
    return null;
  }
}
