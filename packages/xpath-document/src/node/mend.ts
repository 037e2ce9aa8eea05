import type { XteHead, XteNode } from '@virtuoso-builtins/types';
import { isCharacter, isName, isNameToken, isQualified, startsName } from '../source/characters.js';
import { declarationFault, declaredPrefix } from '../tree/namespaces.js';

/**
 * Changes, in place, what HTML allows and XML forbids, so that any tree can be written as well-formed XML: `@click`
 * becomes `_click`, `--` in a comment `- -`, and a control character U+FFFD.
 */
export function mend(root: XteNode): XteNode {
  const pending = [root];
  for (const node of pending) {
    const [name] = node[0];
    node[0] = mendHead(node[0]);
    for (let index = 1; index < node.length; index++) {
      const child = node[index] as XteNode | string;
      if (typeof child === 'string') node[index] = mendContent(name, mendText(child));
      else pending.push(child);
    }
  }
  return root;
}

function mendHead(head: XteHead): XteHead {
  const [name] = head;
  if (name === ' pi') return [name, head[1], mendName(head[2].replaceAll(':', '_')).replace(/^xml$/i, '_$&')];
  if (name === ' root' || name === ' comment') return head;
  const attributes = new Map<string, string>();
  for (let index = 1; index < head.length; index += 2) {
    const prefix = declaredPrefix(head[index]);
    if (prefix !== null && declarationFault(prefix, head[index + 1]) !== null) continue;
    let mended = mendName(head[index]);
    // The place tells apart names that mend alike, however many there are.
    while (attributes.has(mended)) mended += `_${(index + 1) / 2}`;
    attributes.set(mended, mendText(head[index + 1]));
  }
  return [mendName(name).replace(/^xmlns:/, 'xmlns_'), ...[...attributes].flat()];
}

function mendName(name: string): string {
  if (isName(name) && isQualified(name)) return name;
  const mended = Array.from(mendText(name), (character) =>
    character !== ':' && isNameToken(character) ? character : '_',
  ).join('');
  return startsName(mended, 0) ? mended : `_${mended}`;
}

function mendText(text: string): string {
  return text.replace(/[^ -\uD7FF]/gu, (found) => (isCharacter(found.codePointAt(0) as number) ? found : '\uFFFD'));
}

function mendContent(parent: string, text: string): string {
  if (parent === ' comment') return text.replace(/-(?=-|$)/g, '- ');
  return parent === ' pi' ? text.replaceAll('?>', '? >') : text;
}
