import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Dom,
  defaultTreeAdapter,
  type TreeAdapter,
} from 'parse5';
import type { PageLimits } from './limits.js';
import { PageTokenizer, type Placed } from './page-tokenizer.js';
import { SelectParser } from './select-parser.js';

/** Runs parse5 within the limits. Its own source locations would halve the speed, so only starts are noted. */
export function parsePage(source: string, limits: PageLimits): Dom.Document {
  const parser = new SelectParser({ scriptingEnabled: false });
  const tokenizer = new PageTokenizer(parser, limits);
  // The adapter of the stack of open elements only reads.
  parser.treeAdapter = placingAdapter(tokenizer, limits);
  parser.tokenizer = tokenizer;
  tokenizer.write(source, true);
  return parser.document;
}

function placingAdapter(tokenizer: PageTokenizer, limits: PageLimits): TreeAdapter<DefaultTreeAdapterMap> {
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
