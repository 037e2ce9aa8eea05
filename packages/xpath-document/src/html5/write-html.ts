import { contentStart, nameOf } from '../node/navigate.js';
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { Pieces } from '../tree/pieces.js';
import { COMMENT, ELEMENT, leafValue, TEXT, type Tree } from '../tree/tree.js';

const VOID = /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
export const RAW_TEXT = /^(?:iframe|noembed|noframes|plaintext|script|style|xmp)$/;
/** A parser drops a newline that follows their start tag. */
const PREFORMATTED = /^(?:listing|pre|textarea)$/;
/** White space between these does not show. */
const BLOCK =
  /^(?:address|article|aside|base|blockquote|body|caption|center|col|colgroup|d[dlt]|details|div|fieldset|figcaption|figure|footer|form|h[1-6r]|head|header|hgroup|html|legend|li|link|main|menu|meta|nav|[ou]l|optgroup|option|p|pre|script|section|style|summary|table|t[dhr]|tbody|tfoot|thead|title)$/;
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\xA0': '&nbsp;',
  '\r': '&#13;',
};

interface OpenElement {
  readonly end: number;
  readonly endTag: string;
  readonly isRaw: boolean;
  /** What goes before each child, or `null` where white space must stay as it is. */
  readonly margin: string | null;
}

/**
 * Writes the nodes from `root` up to `end` as HTML §13.3 does, and also keeps what `outerHTML` loses on the way back:
 * carriage returns, a first newline in `pre`, and the end of `plaintext`.
 */
export function writeHtml(tree: Tree, root: number, end: number, indent: number): string {
  const out = new Pieces();
  const open: OpenElement[] = [{ end: end + 1, endTag: '', isRaw: false, margin: indent > 0 ? '\n' : null }];
  let isPlaintext = false;
  for (let node = root; ; node = contentStart(tree, node)) {
    while (open[open.length - 1].end <= Math.min(node, end)) {
      const { endTag } = open.pop() as OpenElement;
      if (!isPlaintext) out.add(endTag);
    }
    if (node >= end) return indent > 0 ? out.take().replace(/^\n/, '') : out.take();
    const { isRaw, margin } = open[open.length - 1];
    const kind = tree.kind[node];
    if (kind === TEXT) {
      if (margin === null) out.add(isRaw ? leafValue(tree, node) : escaped(leafValue(tree, node), /[&<>\xA0\r]/g));
    } else if (kind === COMMENT) {
      out.add(`${margin ?? ''}<!--${leafValue(tree, node)}-->`);
    } else if (kind === ELEMENT) {
      const name = htmlName(tree, node);
      const breaks = margin !== null && !PREFORMATTED.test(name) && holdsOnlyBlocks(tree, node);
      out.add((margin ?? '') + startTag(tree, node, name));
      isPlaintext ||= name === 'plaintext';
      open.push({
        end: Math.min(tree.end[node], end),
        endTag: VOID.test(name) ? '' : `${breaks ? margin : ''}</${nameOf(tree, node).qname}>`,
        isRaw: RAW_TEXT.test(name),
        margin: breaks ? margin + ' '.repeat(indent) : null,
      });
    }
  }
}

/** `''` for an element of SVG or MathML. */
function htmlName(tree: Tree, element: number): string {
  const { qname, uri } = nameOf(tree, element);
  return uri === HTML_NAMESPACE ? qname : '';
}

function startTag(tree: Tree, element: number, name: string): string {
  const content = contentStart(tree, element);
  let tag = `<${nameOf(tree, element).qname}`;
  for (let node = element + 1; node < content; node++) {
    tag += ` ${nameOf(tree, node).qname}="${escaped(leafValue(tree, node), /[&<>"\xA0\r]/g)}"`;
  }
  const guardsText = content < tree.end[element] && tree.kind[content] === TEXT && PREFORMATTED.test(name);
  return guardsText && leafValue(tree, content).startsWith('\n') ? `${tag}>\n` : `${tag}>`;
}

function holdsOnlyBlocks(tree: Tree, element: number): boolean {
  let hasBlock = false;
  for (let node = contentStart(tree, element); node < tree.end[element]; node = tree.end[node]) {
    if (tree.kind[node] === TEXT && /[^ \t\n\f]/.test(leafValue(tree, node))) return false;
    if (tree.kind[node] !== ELEMENT) continue;
    if (!BLOCK.test(htmlName(tree, node)) && htmlName(tree, element) !== 'head') return false;
    hasBlock = true;
  }
  return hasBlock;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => ESCAPES[character]);
}
