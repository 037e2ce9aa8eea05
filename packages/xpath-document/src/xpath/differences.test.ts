import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';
import { failure, shown } from '../testing/xpath.js';

// Where expressions deliberately differ from Virtuoso 7.2.5.

test('node-sets are distinct and in document order, on all 13 axes', () => {
  expect(
    shown('append(count(//a/..), name(//c/ancestor::*), count(//a[1]/following::b), count(/r/namespace::*))'),
  ).toEqual([1, 'r', 2, 1]);
});

test('an attribute is a node', () => {
  expect(xpath_eval('/a/@k', xtree_doc('<a k="v"/>'))).toMatchObject({ nodeType: 2, value: 'v' });
  expect(shown('create-element("x", //a/@n)')).toEqual(['<x n="2" />']);
});

test('numbers are doubles, and text that is no number is NaN', () => {
  expect(shown('append(0.1 + 0.2 = 0.3, number("1x"), max(//w), avg(1, 2))')).toEqual([
    false,
    Number.NaN,
    Number.NaN,
    1.5,
  ]);
});

test('booleans are true and false, and compare by the W3C rules', () => {
  expect(shown('append(string(true()), "1.0" = 1, 3 > 2 > 1)')).toEqual(['true', true, false]);
});

test('a name without a prefix does not match one with a prefix, and name() is as written', () => {
  expect(shown('append(count(//a), name(/*))', '<p:a xmlns:p="urn:p"/>')).toEqual([0, 'p:a']);
});

test('the syntax and the arguments of core functions are those of XPath 1.0', () => {
  expect(['1e3', '. like "a"', "'a''b'", 'concat("a")', 'count(1)'].map((expression) => failure(expression))).toEqual([
    '37000 XM029',
    '37000 XM029',
    '37000 XM029',
    '42000 XPF01',
    '42000 XI008',
  ]);
});

test('document() with a wrong number of arguments is XPF09, as its reference page says', () => {
  expect([failure('document()'), failure('document(1, 2, 3, 4, 5, 6, 7)')]).toEqual(['XP001 XPF09', 'XP001 XPF09']);
});

test('an array in named_params is a node-set or sequence', () => {
  expect(shown('//a[@n = $v]/@n', undefined, ['v', [2, 7]])).toEqual(['2']);
});

test('if, let, progn, tuple and list give their items as documented', () => {
  expect(shown('append(if(1, //a/b, 0), let("v", //w, $v), progn(//@n), list(//b, //none, "x"))')).toEqual([
    '<b>3</b>',
    '<b>10</b>',
    '<w>ten</w>',
    '1',
    '2',
    '<b>3</b>',
    'x',
  ]);
});

test('assign() makes a variable that is not bound', () => {
  expect(shown('progn(assign("v", 2), $v)')).toEqual([2]);
});

test('distinct() keeps the order, and equal nodes that are not the same', () => {
  expect(shown('distinct(append(create-element("a"), create-element("a"), 2, 1, 2))')).toEqual([
    '<a />',
    '<a />',
    2,
    1,
  ]);
});

test('a path goes on into a made element', () => {
  expect(shown('count(create-element("x", //b)/b)')).toEqual([3]);
});

test('format-number() scales by % and writes the suffix of a negative pattern', () => {
  expect(shown('append(format-number(0.256, "0.0%"), format-number(-1, "0;(0)"))')).toEqual(['25.6%', '(1)']);
});

test('current() works in predicates, and the vendor is this project', () => {
  expect(shown('append(count(//a[current()/r]), system-property("xsl:vendor"), generate-id(//none))')).toEqual([
    2,
    'virtuoso-builtins',
    '',
  ]);
});

test('collection() lists a folder of files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'collection-'));
  writeFileSync(join(folder, 'a.xml'), '<a/>');
  const found = shown('collection($folder)', undefined, { folder });
  rmSync(folder, { recursive: true });
  expect(found).toEqual(['<a />']);
});

test('unparsed-entity-uri() reads the DTD', () => {
  const text = '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "urn:e" NDATA n>]><r/>';
  expect(shown('unparsed-entity-uri("e")', text)).toEqual(['urn:e']);
});

test('the functions tied to the database are unknown', () => {
  expect(['xmlview("v")', 'text-contains(., "a")', 'processXSLT("s")'].map((call) => failure(call))).toEqual(
    Array(3).fill('37000 XM028'),
  );
});
