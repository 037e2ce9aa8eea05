import { badRawMarkup } from '../errors.js';
import { IN_MARKUP } from './characters.js';
import { checkComment, checkInstruction, checkReference, referencedCharacter } from './markup-rules.js';
import { isLocalName } from './names.js';
import type { Namespaces } from './namespaces.js';
import type { Output } from './output.js';

const CHARACTERS = /[^<&]+/y;
const REFERENCE = /&([^&;]*);/y;
const COMMENT = /<!--([\s\S]*?)-->/y;
const CDATA = /<!\[CDATA\[[\s\S]*?]]>/y;
const INSTRUCTION = /<\?([^ \t\r\n?]*)(?:[ \t\r\n]([\s\S]*?))??\?>/y;
const END_TAG = /<\/([^ \t\r\n>]*)[ \t\r\n]*>/y;
const TAG_NAME = /<([^ \t\r\n/>!?]+)/y;
const ATTRIBUTE = /[ \t\r\n]+([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^<"]*)"|'([^<']*)')/y;
const TAG_CLOSE = /[ \t\r\n]*(\/?)>/y;
/** Production 28, without an internal subset. */
const DOCTYPE =
  /<!DOCTYPE[ \t\r\n]+([^ \t\r\n>]+)(?:[ \t\r\n]+(?:SYSTEM|PUBLIC[ \t\r\n]+"[-\w \r\n'()+,./:=?;!*#@$%]*")[ \t\r\n]+(?:"[^"]*"|'[^']*'))?[ \t\r\n]*>/y;
const BEFORE_A_DOCTYPE = /<\?[\s\S]*?\?>|<!--[\s\S]*?-->|[ \t\r\n]+/gy;
const PREDEFINED: Record<string, string | undefined> = {
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
  '&quot;': '"',
  '&apos;': "'",
};

/**
 * Writes the text of a `' disable-output-escaping'` node. It must be well-formed by itself, as an entity's text must:
 * what it opens it closes, and its prefixes are declared in it or around it.
 */
export function writeRawMarkup(output: Output, namespaces: Namespaces, depth: number, markup: string): void {
  // With the text before it, a leading ">" could complete "]]>".
  new RawMarkup(output, namespaces, depth, markup.replace(/^(]?)>/, '$1&gt;')).write();
}

class RawMarkup {
  private position = 0;
  private readonly open: string[] = [];

  constructor(
    private readonly output: Output,
    private readonly namespaces: Namespaces,
    private readonly depth: number,
    private readonly markup: string,
  ) {}

  write(): void {
    while (this.position < this.markup.length) {
      const start = this.position;
      if (!(this.text() || this.startTag() || this.endTag() || this.otherMarkup())) this.fail('a stray "<" or "&"');
      this.output.write(this.markup.slice(start, this.position), IN_MARKUP);
      this.output.compact();
    }
    if (this.open.length > 0) this.fail(`no end tag for "${this.open.pop()}"`);
  }

  private text(): boolean {
    const characters = this.take(CHARACTERS);
    if (characters?.[0].includes(']]>')) this.fail('"]]>"');
    const reference = this.take(REFERENCE);
    if (reference) checkReference(reference[1]);
    return Boolean(characters ?? reference);
  }

  private startTag(): boolean {
    const name = this.take(TAG_NAME)?.[1];
    if (name === undefined) return false;
    const depth = this.depth + this.open.length;
    const attributes: string[] = [];
    for (let match = this.take(ATTRIBUTE); match; match = this.take(ATTRIBUTE)) {
      const [, attribute, doubleQuoted, singleQuoted] = match;
      const value = this.decode(doubleQuoted ?? singleQuoted);
      if (/^xmlns(?::|$)/.test(attribute)) this.namespaces.declare(depth, attribute.slice('xmlns:'.length), value);
      attributes.push(attribute);
    }
    const close = this.take(TAG_CLOSE) ?? this.fail(`a broken start tag for "${name}"`);
    if (name.startsWith('xmlns:')) this.fail(`the bad name "${name}"`);
    this.expand(name);
    const expanded = attributes.map((attribute) => this.expand(attribute));
    if (new Set(expanded).size < expanded.length) this.fail(`an attribute twice on "${name}"`);
    if (close[1]) this.namespaces.leave(depth);
    else this.open.push(name);
    return true;
  }

  private endTag(): boolean {
    const name = this.take(END_TAG)?.[1];
    if (name === undefined) return false;
    if (this.open.pop() !== name) this.fail(`a stray end tag for "${name}"`);
    this.namespaces.leave(this.depth + this.open.length);
    return true;
  }

  private otherMarkup(): boolean {
    const comment = this.take(COMMENT);
    if (comment) checkComment(comment[1]);
    return Boolean(comment ?? this.take(CDATA)) || this.instruction() || this.doctype();
  }

  private instruction(): boolean {
    const match = this.take(INSTRUCTION);
    if (match) checkInstruction(this.output, match[1], match[2] ?? '');
    return match !== null;
  }

  private doctype(): boolean {
    const name = this.take(DOCTYPE)?.[1];
    if (name === undefined) return false;
    if (!isQualifiedName(name)) this.fail(`the bad name "${name}"`);
    if (this.output.whole?.replace(BEFORE_A_DOCTYPE, '') !== '') this.fail('a DOCTYPE after the start');
    return true;
  }

  /** A name with its prefix resolved, so that two spellings of one name are equal. */
  private expand(name: string): string {
    if (!isQualifiedName(name)) this.fail(`the bad name "${name}"`);
    const [prefix, local] = name.split(':');
    if (local === undefined) return name;
    return `${local} ${this.namespaces.uriOf(prefix) ?? this.fail(`the undeclared prefix "${prefix}"`)}`;
  }

  /** An attribute's value as a parser will see it, as far as that is known without a DTD. */
  private decode(value: string): string {
    return value.replace(/\r\n?|[\t\n]/g, ' ').replace(/&([^&;]*)(;?)/g, (reference, name, semicolon) => {
      if (!semicolon) this.fail('a stray "&"');
      checkReference(name);
      return PREDEFINED[reference] ?? referencedCharacter(name) ?? reference;
    });
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.markup);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private fail(problem: string): never {
    throw badRawMarkup(`${problem} near offset ${this.position}`, this.markup);
  }
}

function isQualifiedName(name: string): boolean {
  const parts = name.split(':', 3);
  return parts.length <= 2 && parts.every(isLocalName);
}
