import { type ParserMode, xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document';
import { DOMParser } from '@xmldom/xmldom';
import { DomUtils, parseDocument } from 'htmlparser2';
import { XmlDocument } from 'libxml2-wasm';
import { type DefaultTreeAdapterTypes as Parse5, parse as parsePage } from 'parse5';
import { parse, type TNode } from 'txml';

/** A parsed document, whoever made it. */
export interface Parsed {
  countElements(): number;
  /** Frees what the garbage collector cannot. */
  dispose?(): void;
}

export interface Parser {
  name: string;
  parse(bytes: Buffer): Parsed;
}

export function ours(mode: ParserMode): Parser {
  return {
    name: 'xtree_doc',
    parse(bytes) {
      const root = xtree_doc(bytes, mode, null, 'UTF-8');
      return { countElements: () => Number(xpath_eval('count(//*)', root)) };
    },
  };
}

export function htmlparser2(xmlMode: boolean): Parser {
  return {
    name: 'htmlparser2',
    parse(bytes) {
      const root = parseDocument(bytes.toString(), { xmlMode });
      return { countElements: () => DomUtils.findAll(() => true, root.children).length };
    },
  };
}

export const libxml2: Parser = {
  name: 'libxml2-wasm',
  parse(bytes) {
    const root = XmlDocument.fromBuffer(bytes);
    return { countElements: () => Number(root.eval('count(//*)')), dispose: () => root.dispose() };
  },
};

export const parse5: Parser = {
  name: 'parse5',
  parse(bytes) {
    const root = parsePage(bytes.toString(), { scriptingEnabled: false });
    return { countElements: () => countParse5(root) };
  },
};

const txml: Parser = {
  name: 'txml',
  parse(bytes) {
    const nodes = parse(bytes.toString());
    return { countElements: () => countTxml(nodes) };
  },
};

export const xmldom: Parser = {
  name: 'xmldom',
  parse(bytes) {
    const root = new DOMParser().parseFromString(bytes.toString(), 'text/xml');
    return { countElements: () => root.getElementsByTagName('*').length };
  },
};

export const XML_PARSERS = [ours(0), libxml2, htmlparser2(true), txml, xmldom];

function countParse5(parent: Parse5.ParentNode): number {
  const { childNodes } = 'content' in parent ? parent.content : parent;
  return childNodes.reduce((count, node) => count + ('tagName' in node ? 1 + countParse5(node) : 0), 0);
}

function countTxml(nodes: (TNode | string)[]): number {
  let count = 0;
  for (const node of nodes) {
    if (typeof node !== 'string') count += countTxml(node.children) + (node.tagName.startsWith('?') ? 0 : 1);
  }
  return count;
}
