import { expect, test } from 'vitest';
import { shown } from '../../testing/xpath.js';

test.each([
  ['<a x="1" y="2">t</a>', '<a y="2" x="1">t<!--c--><?p?></a>', true],
  ['<p:a xmlns:p="urn:a"/>', '<a xmlns="urn:a"/>', true],
  ['<a xmlns="urn:a"/>', '<a/>', false],
  ['<a x="1"/>', '<a x="2"/>', false],
  ['<a x="1"/>', '<a/>', false],
  ['<a><b/><c/></a>', '<a><b><c/></b></a>', false],
  ['<a><b/></a>', '<a><b/> </a>', false],
  ['<a><b/> </a>', '<a><b/></a>', false],
])('deep-equal() of %s and %s is %s', (left, right, expected) => {
  expect(shown('deep-equal(/r/*[1], /r/*[2])', `<r>${left}${right}</r>`)).toEqual([expected]);
});

test.each([
  ['deep-equal(append(1, 0 div 0, "a"), append(1, 0 div 0, "a"))', [true]],
  ['deep-equal(//w, "ten")', [false]],
  ['deep-equal(//b, (//b)[1])', [false]],
  ['exists(//e) and not(exists(//none)) and exists("")', [true]],
  ['distinct-values(append(//b, "3", 3, //b))', ['3', '10', '4.5', 3]],
  ['resolve-uri("file:///a/b/c", "../d?q")', ['file:///a/d?q']],
])('%s gives %j', (expression, expected) => {
  expect(shown(expression)).toEqual(expected);
});
