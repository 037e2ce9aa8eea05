import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { document_stream } from '../index.js';

const LONG = 'x'.repeat(10_000);
const DOCTYPE = '<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT b ANY><!ATTLIST b to IDREF #IMPLIED>]>';

function heapUsed() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed;
}

test.each([
  ['long names', (n) => `<b${n}${LONG.slice(0, 2500)}/>`, false],
  ['long namespaces', (n) => `<b xmlns="${n}${LONG}"/>`, false],
  ['references to IDs that are yet to come', (n) => `<b to="a-long-identifier-${n}">${LONG}</b>`, true],
])('memory does not grow with %s', async (_, record, validate) => {
  async function* source() {
    yield `${DOCTYPE}<a>`;
    for (let n = 0; n < 4000; n++) yield record(n);
    yield '<b>last</b>';
  }
  const before = heapUsed();
  let growth = Number.POSITIVE_INFINITY;
  for await (const { textContent } of document_stream(source(), '/a/*', { validate })) {
    if (textContent !== 'last') continue;
    growth = heapUsed() - before;
    break;
  }
  expect(growth).toBeLessThan(30_000_000);
});
