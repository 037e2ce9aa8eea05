import { expect, test } from 'vitest';
import { ref, regexp_match } from './index.js';
import { bytes } from './testing/helpers.js';

test('regexp_match returns the part of str that matches', () => {
  expect(regexp_match('b+', 'abbc')).toBe('bb');
});

test('regexp_match returns a copy', () => {
  const str = bytes('abc');
  const match = regexp_match(bytes('b'), str);
  str.fill(0);
  expect(match).toEqual(bytes('b'));
});

test('str is left alone by default, and when change_the_str is 0', () => {
  const str = ref('a1b2');
  expect([regexp_match('\\d', str), regexp_match('\\d', str, 0), str.value]).toEqual(['1', '1', 'a1b2']);
});

test('change_the_str cuts str through the match, so the next call finds the next one', () => {
  const str = ref('a1b2c');
  expect([regexp_match('\\d', str, 1), str.value]).toEqual(['1', 'b2c']);
  expect([regexp_match('\\d', str, 1), str.value]).toEqual(['2', 'c']);
});

test('one wide argument makes the match and the result wide', () => {
  expect(regexp_match('É', bytes('café'), 0, 'i')).toBe('é');
  expect(regexp_match(bytes('É'), 'café', 0, 'i')).toBe('é');
});

test('two narrow arguments match in narrow mode', () => {
  expect(regexp_match(bytes('F.'), bytes('café'), 0, 'i')).toEqual(bytes('fé'));
  expect(regexp_match(bytes('É'), bytes('café'), 0, 'i')).toBeNull();
});

test('the all_tokens procedure gives its first token twice, as its first call does not cut', () => {
  const rest = ref('one two three');
  let answer = '';
  for (let word = regexp_match('\\w+', rest); word !== null; word = regexp_match('\\w+', rest, 1)) answer += `,${word}`;
  expect(answer).toBe(',one,one,two,three');
});

test('patterns follow the syntax of PCRE 7.9', () => {
  expect(regexp_match('(?P<word>[\\w-.]++)\\y(?P>word)', 'a.b')).toBeNull();
  expect(regexp_match('(?P<word>[\\d-.]++)\\y(?P>word)', '1-2y3.4')).toBe('1-2y3.4');
});
