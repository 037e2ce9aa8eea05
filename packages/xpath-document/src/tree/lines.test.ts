import { expect, test } from 'vitest';
import { xtree_doc } from '../index.js';
import { lineOf } from './lines.js';

function lines(text) {
  const { tree } = xtree_doc(text);
  return Array.from({ length: tree.size }, (_, node) => lineOf(tree, node));
}

test('lineOf gives the line on which each node starts, whatever ends the lines', () => {
  const text = '<?pi?>\r\n<a\rb="1"\nc="&lt;">x\n&amp;<!--\n--><d/>&lt;\n</a>';
  expect(lines(text)).toEqual([1, 1, 2, 3, 4, 4, 5, 6, 6]);
});

test('lineOf puts what an entity or a default adds where it is used', () => {
  const text = '<!DOCTYPE a [<!ENTITY e "\n\n<b c=\'1\'/>"><!ATTLIST a d CDATA "2">]>\n<a><i/>\n&e;</a>';
  expect(lines(text)).toEqual([1, 4, 4, 4, 4, 5, 5]);
});
