import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Dom,
  defaultTreeAdapter,
  type Token,
  Tokenizer,
  type TreeAdapter,
} from 'parse5';
import type { PageLimits } from './limits.js';
import { SelectParser } from './select-parser.js';

/** One of parse5's nodes, with the offset in the source at which it starts. */
export type Placed<T> = T & { at: number };

/** Runs parse5 within the limits. Its own source locations would halve the speed, so only starts are noted. */
export function parsePage(source: string, limits: PageLimits): Dom.Document {
  const parser = new SelectParser({ scriptingEnabled: false });
  const tokenizer = new PlacingTokenizer(parser.options, parser);
  // The adapter of the stack of open elements only reads.
  parser.treeAdapter = placingAdapter(tokenizer, limits);
  parser.tokenizer = tokenizer;
  tokenizer.write(source, true);
  return parser.document;
}

const SCRIPT_RUN = /[^<\0]+/y;
const VALUE_RUN = /[^"&\0]+/y;

class PlacingTokenizer extends Tokenizer {
  /** Where the latest start tag or comment begins. */
  markupStart = 0;
  textStart = 0;

  protected override _createStartTagToken(): void {
    super._createStartTagToken();
    this.markupStart = this.preprocessor.offset - '<'.length;
  }

  protected override _createCommentToken(offset: number): void {
    super._createCommentToken(offset);
    this.markupStart = this.preprocessor.offset - offset;
  }

  protected override _createAttr(firstCharacter: string): void {
    super._createAttr(firstCharacter);
    (this.currentAttr as Placed<Token.Attribute>).at = this.preprocessor.offset;
  }

  protected override _createCharacterToken(type: Token.CharacterToken['type']): void {
    super._createCharacterToken(type);
    this.textStart = this.preprocessor.offset;
  }

  protected override _stateScriptData(codePoint: number): void {
    super._stateScriptData(codePoint);
    this.takeRun(codePoint, SCRIPT_RUN);
  }

  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    this.takeRun(codePoint, VALUE_RUN);
  }

  /**
   * After one ordinary character, takes all that follow it at once. Scripts and values are most of a page, so this
   * pays for copying the tree.
   */
  private takeRun(codePoint: number, run: RegExp): void {
    const { preprocessor } = this;
    run.lastIndex = preprocessor.pos;
    if (codePoint <= 0 || !run.test(preprocessor.html)) return;
    this.runEnd = run.lastIndex;
    preprocessor.pos = run.lastIndex - 1;
  }
}

function placingAdapter(tokenizer: PlacingTokenizer, limits: PageLimits): TreeAdapter<DefaultTreeAdapterMap> {
  let depth = 0;
  const textNode = (value: string, parentNode: Dom.ParentNode): Placed<Dom.TextNode> => ({
    nodeName: '#text',
    value,
    parentNode,
    at: tokenizer.textStart,
  });
  return {
    ...defaultTreeAdapter,
    createElement(tagName, namespaceURI, attrs): Placed<Dom.Element> {
      const at = tokenizer.markupStart;
      limits.countNode(attrs, at);
      return { nodeName: tagName, tagName, attrs, namespaceURI, childNodes: [], parentNode: null, at };
    },
    createCommentNode(data): Placed<Dom.CommentNode> {
      limits.countNode([], tokenizer.markupStart);
      return { nodeName: '#comment', data, parentNode: null, at: tokenizer.markupStart };
    },
    adoptAttributes(element, attrs) {
      defaultTreeAdapter.adoptAttributes(element, attrs);
      limits.checkAttributes(element.attrs, tokenizer.markupStart);
    },
    insertText(parent, text) {
      const { childNodes } = parent;
      const last = childNodes.at(-1);
      if (last?.nodeName === '#text') (last as Dom.TextNode).value += text;
      else childNodes.push(textNode(text, parent));
    },
    insertTextBefore(parent, text, table) {
      const { childNodes } = parent;
      const index = childNodes.lastIndexOf(table);
      const before = index > 0 ? childNodes[index - 1] : undefined;
      if (before?.nodeName === '#text') (before as Dom.TextNode).value += text;
      else childNodes.splice(index, 0, textNode(text, parent));
    },
    onItemPush: () => limits.checkDepth(++depth, tokenizer.markupStart),
    onItemPop: () => void depth--,
  };
}
