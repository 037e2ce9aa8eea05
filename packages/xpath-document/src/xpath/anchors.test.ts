import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xml_context, xpath_eval, xtree_doc } from '../index.js';

// Quadratic work on this many rows would outlast the test's time limit many times over.
const ROWS = 100_000;
const flat = xtree_doc(`<t>${'<r><v>2</v></r>'.repeat(ROWS - 1)}<r><v>5</v></r></t>`);

test.each([
  '//r[v > sum(../r/v) div count(../r/v)]',
  '//v[. = max(../../r/v)]',
  '//v[. > avg(ancestor::t/r/v)]',
  '//v[. > avg(ancestor::*[last()]//v)]',
  '//r[not(v < ../r/v)]',
  '//r[v = ../r[v > 4]/v]',
  '//r[parent::t[sum(r/v) > 0] and v > 4]',
  '//v[ancestor::t[sum(r/v) > 0] and . > 4]',
  '//r[contains(.., "52") or v > 4]',
  '//r[count(../r[v > $least] | ../x) = v - 4]',
  'for("r", //r, if($r/v > avg($r/../r/v), $r, /none))',
])('%s takes linear time', (expression) => {
  expect(xpath_eval(expression, flat, 0, { least: 4 }).map((node) => node.textContent)).toEqual(['5']);
});

test('the value for an outer parent outlives those for the parents inside it', () => {
  const nested = xtree_doc(`<t>${'<r><v>1</v><t><r><v>3</v></r></t></r>'.repeat(ROWS / 2)}</t>`);
  expect(xpath_eval('count(//r[sum(../r/v) = 3])', nested)).toBe(ROWS / 2);
});

test('a long table is noticed after many short ones', () => {
  const tables = xtree_doc(
    `<all>${'<t><r><v>1</v></r></t>'.repeat(500)}<t>${'<r><v>1</v></r>'.repeat(ROWS)}</t></all>`,
  );
  expect(xpath_eval('count(//r[sum(../r/v) > 1])', tables)).toBe(ROWS);
});

test('anchors inside anchors compile at once', () => {
  const levels = 40;
  const expression = `count(//v[${'parent::*[../'.repeat(levels)}*${']/*'.repeat(levels)}])`;
  expect(xpath_eval(expression, xtree_doc('<t><v/></t>'))).toBe(0);
});

test('a kept value is the one that evaluating again gives', () => {
  // A call of a user's function is never kept, and nor is what holds it.
  const { xpath_eval } = xml_context({ functions: { same: (nodes) => nodes } });
  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .tuple(
        fc.constantFrom('a', 'b'),
        fc.nat(3),
        fc.oneof({ maxDepth: 4 }, fc.constant([]), tie('trees'), tie('trees')),
      )
      .map(([name, n, children]) => `<${name} n="${n}">${children.join('')}</${name}>`),
    trees: fc.array(tie('tree'), { minLength: 1, maxLength: 4 }),
  }));
  const up = fc.constantFrom(
    '..',
    '../..',
    'parent::a',
    'ancestor::a',
    'ancestor::*[2]',
    'ancestor-or-self::b[@n > $k]',
    'ancestor::*[@n > 1][1]',
    'ancestor::a/parent::*[@n != $k]',
  );
  const down = fc.constantFrom('/@n', '/*/@n', '//a[@n > $k]/@n', '/following-sibling::*[1]/@n');
  const path = fc.tuple(fc.constantFrom('', '$x/'), up, down);
  fc.assert(
    fc.property(tree, path, path, (text, one, other) => {
      const results = (start) => {
        const [p, q] = [one, other].map(([from, ...steps]) => `${start(from || './')}${steps.join('')}`);
        const body = `for("k", append(0, 2), for("x", //*, count(//*[(sum(${p}) + count(${p} | ${q}) + $k) mod 3 = @n])))`;
        return xpath_eval(body, xtree_doc(text), 0);
      };
      expect(results((from) => from)).toEqual(results((from) => `same(${from.slice(0, -1)})/`));
    }),
    { seed: 6, numRuns: 80 },
  );
});
