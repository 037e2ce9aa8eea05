import { expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';

const root = xtree_doc('<a n="1"><a n="2"><a n="3"><b n="4"/></a></a><c n="5"/></a>');

test.each([
  ['//b/ancestor::a | //c', '1235'],
  ['//c | //c/preceding::*', '2345'],
  ['//*/* | //none', '2345'],
  ['if(1, //b/ancestor::a, //b) | //c', '1235'],
  ['(//b/ancestor::a | //c)[1]', '1'],
])('%s gives %s, whether taken at once or one by one', (expression, expected) => {
  const numbers = (nodes) => nodes.map((node) => node.getAttribute('n')).join('');
  expect(numbers([...expected].map((_, index) => xpath_eval(expression, root, index + 1)))).toBe(expected);
  expect(numbers(xpath_eval(expression, root, 0))).toBe(expected);
});
