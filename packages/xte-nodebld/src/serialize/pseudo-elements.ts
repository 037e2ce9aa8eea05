import { badName, misplacedChild, SERIALIZER } from '../errors.js';
import { joinText } from '../tree/children.js';
import { indexOfAttribute, type LooseHead, type LooseNode } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import { checkComment, checkInstruction, checkReference } from './markup-rules.js';
import type { Namespaces } from './namespaces.js';
import type { Output } from './output.js';
import { writeRawMarkup } from './raw-markup.js';

/** Writes a node whose name starts with a space, other than `' root'`. */
export function writePseudoElement(output: Output, namespaces: Namespaces, depth: number, node: LooseNode): void {
  const [head] = node;
  switch (head[0]) {
    case ' comment': {
      const text = node.length === 1 ? ' ' : textOf(node);
      checkComment(text);
      output.writeBetween('<!--', text, '-->');
      break;
    }
    case ' pi': {
      const target = nameOf(head);
      const text = textOf(node);
      checkInstruction(output, target, text);
      output.writeBetween(text === '' ? `<?${target}` : `<?${target} `, text, '?>');
      break;
    }
    case ' ref': {
      const name = nameOf(head);
      if (node.length > 1) throw misplacedChild(head[0], 'nothing');
      checkReference(name);
      output.writeBetween('&', name, ';');
      break;
    }
    case ' disable-output-escaping':
      writeRawMarkup(output, namespaces, depth, textOf(node));
      break;
    default:
      throw badName("an element's name", head[0]);
  }
}

function nameOf(head: LooseHead): string {
  const index = indexOfAttribute(head, ' !name');
  const name = index === -1 ? null : head[index + 1];
  if (typeof name !== 'string') throw badName(`the " !name" of a "${head[0]}" node`, name);
  return name;
}

function textOf(node: LooseNode): string {
  let text = '';
  for (let index = 1; index < node.length; index++) {
    const child = toChild(SERIALIZER, node[index]);
    if (typeof child !== 'string') throw misplacedChild(node[0][0], 'only text');
    text = joinText(SERIALIZER, text, child);
  }
  return text;
}
