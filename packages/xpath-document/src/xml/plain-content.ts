import {
  AMPERSAND,
  EQUALS,
  GREATER_THAN,
  isQuote,
  isSpace,
  LESS_THAN,
  QUOTE,
  SLASH,
  SPACE,
} from '../source/characters.js';
import type { TreeBuilder } from '../tree/builder.js';
import { ATTRIBUTE, ELEMENT, TEXT } from '../tree/tree.js';
import type { Input } from './syntax/input.js';
import { standsAt, type TagName } from './syntax/names.js';
import type { Tags } from './tags.js';

/** Up to here, a loop finds the end of a value sooner than searches do. */
const SHORT_VALUE = 8;

/**
 * A short cut through what most of a document is: text without references, and tags with known names that declare
 * nothing. It raises no error. At anything else it stops, with that construct unread, for the full parser.
 */
export class PlainContent {
  private readonly input: Input;
  private readonly builder: TreeBuilder;
  private readonly tags: Tags;

  constructor(document: Input, builder: TreeBuilder, tags: Tags) {
    this.input = document;
    this.builder = builder;
    this.tags = tags;
  }

  /** Reads while more than so many elements are open. */
  readTo(stopDepth: number): void {
    const { input, builder } = this;
    const { text, limit } = input;
    let at = input.position;
    if (at >= limit || (text.charCodeAt(at) !== LESS_THAN && builder.followsText())) return;
    while (builder.depth > stopDepth && at < limit) {
      if (text.charCodeAt(at) !== LESS_THAN) {
        const end = this.textEnd(at);
        if (end < 0) break;
        builder.span(TEXT, 0, at, end);
        at = end;
      }
      const end = text.charCodeAt(at + 1) === SLASH ? this.readEndTag(text, at) : this.readStartTag(text, at);
      if (end < 0) break;
      at = end;
    }
    input.position = at;
  }

  /** Passes over text, which is not kept, and reads the start tag after it. Whether there was one. */
  skipToElement(): boolean {
    const { input } = this;
    const { text, position } = input;
    if (position >= input.limit) return false;
    const at = text.charCodeAt(position) === LESS_THAN ? position : this.textEnd(position);
    if (at < 0) return false;
    const end = this.readStartTag(text, at);
    input.position = end < 0 ? at : end;
    return end >= 0;
  }

  // Each of these gives where its construct ends, or -1.

  private textEnd(start: number): number {
    const { input } = this;
    if (input.nextTag < start) input.nextTag = input.find('<', start);
    if (input.nextReference < start) input.nextReference = input.find('&', start);
    if (input.nextSectionEnd < start) input.nextSectionEnd = input.find(']]>', start);
    const end = input.nextTag;
    return end < input.nextReference && end < input.nextSectionEnd ? end : -1;
  }

  private readEndTag(text: string, start: number): number {
    const { builder, tags } = this;
    const { open } = tags;
    const name = open[open.length - 1];
    const end = start + '</'.length + name.codes.length;
    if (end >= text.length || text.charCodeAt(end) !== GREATER_THAN || !standsAt(name, text, start + '</'.length))
      return -1;
    tags.namespaces.leave(builder.depth);
    open.pop();
    builder.close();
    return end + 1;
  }

  private readStartTag(text: string, start: number): number {
    const { builder, tags } = this;
    const name = tags.names.known(text, start + 1);
    if (name === null || !name.isPlainElement || !isResolved(name) || builder.depth >= tags.maxDepth) return -1;
    const { size, current } = builder;
    const element = builder.span(ELEMENT, name.index, 0, start);
    builder.current = element;
    let at = start + 1 + name.codes.length;
    if (text.charCodeAt(at) !== GREATER_THAN) at = this.readAttributes(text, at);
    if (at >= 0 && text.charCodeAt(at) === GREATER_THAN) {
      builder.depth++;
      tags.open.push(name);
      return at + 1;
    }
    builder.current = current;
    if (at >= 0 && at + 1 < text.length && text.charCodeAt(at + 1) === GREATER_THAN) {
      builder.columns.end[element] = builder.size;
      return at + '/>'.length;
    }
    builder.size = size;
    return -1;
  }

  /** Ends at a ">" or "/". */
  private readAttributes(text: string, start: number): number {
    const { builder, tags } = this;
    const tag = ++tags.count;
    let hasPrefixed = false;
    for (let at = start; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === GREATER_THAN || code === SLASH) return at;
      if (!isSpace(code)) break;
      const name = tags.names.known(text, ++at);
      if (name === null) continue;
      if (name.isSpecial || name.lastTag === tag) break;
      // Two prefixes might stand for one namespace.
      if (name.hasPrefix ? hasPrefixed || !isResolved(name) : name.plainIndex === 0) break;
      hasPrefixed ||= name.hasPrefix;
      name.lastTag = tag;
      at += name.codes.length + '="'.length;
      if (at >= text.length || text.charCodeAt(at - 2) !== EQUALS) break;
      const end = this.valueEnd(text, at, name);
      if (end < 0) break;
      builder.span(ATTRIBUTE, name.hasPrefix ? name.index : name.plainIndex, at, end);
      at = end + 1;
    }
    return -1;
  }

  private valueEnd(text: string, start: number, name: TagName): number {
    const quote = text.charCodeAt(start - 1);
    if (!isQuote(quote)) return -1;
    const stop = name.hadShortValue ? Math.min(start + SHORT_VALUE, text.length) : start;
    for (let at = start; at < stop; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) return at;
      if (code < SPACE || code === AMPERSAND || code === LESS_THAN) return -1;
    }
    const end = text.indexOf(quote === QUOTE ? '"' : "'", start);
    name.hadShortValue = end - start < SHORT_VALUE;
    return end >= 0 && this.input.isPlain(start, end) ? end : -1;
  }
}

/** Whether a name's index is that for the namespace now in scope. */
function isResolved({ indexedIn, binding }: TagName): boolean {
  return indexedIn !== null && indexedIn === binding.namespace;
}
