import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xte_element as e, serialize_to_UTF8_xml, xte_stream } from './index.js';

const failure = (code) => expect.objectContaining({ name: 'SqlError', code });

async function chunksOf(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

async function* slowly(items) {
  yield* items;
}

function counted(state, last = Number.POSITIVE_INFINITY) {
  return (function* () {
    try {
      while (state.made < last) yield e('row', { id: state.made++ });
      yield e('not a name');
    } finally {
      state.closed = true;
    }
  })();
}

test('it writes what serialize_to_UTF8_xml writes', async () => {
  const { child } = fc.letrec((tie) => ({
    child: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('', null, false, 'x<', 7, [[' comment'], 'c']),
      fc.array(tie('child'), { maxLength: 2 }).map((children) => new Set(children)),
      fc
        .tuple(fc.constantFrom('a', 'p:b', 'urn:x:c'), fc.array(tie('child'), { maxLength: 3 }))
        .map(([name, children]) => e(name, null, ...children)),
    ),
  }));
  const options = fc.record(
    {
      indent: fc.nat(2),
      declaration: fc.boolean(),
      namespaces: fc.constant({ p: 'urn:p' }),
      cdata: fc.constant(['a']),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(fc.array(child), options, fc.boolean(), async (children, style, waits) => {
    const chunks = await chunksOf(xte_stream(['a', 'k', 'v'], waits ? slowly(children) : children.values(), style));
    const whole = serialize_to_UTF8_xml(e('a', { k: 'v' }, ...children), style);
    // Texts that come one by one get a CDATA section each.
    expect(chunks.join('').replaceAll(']]><![CDATA[', '')).toBe(whole);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('it reads only as far as it is read, and closes its source at a break', async () => {
  const state = { made: 0, closed: false };
  for await (const chunk of xte_stream(['rows'], counted(state))) {
    expect(chunk.length).toBeGreaterThan(4000);
    break;
  }
  expect(state.made).toBeLessThan(1000);
  expect(state.closed).toBe(true);
});

test('an ill-formed child ends the stream with an error, and closes the source', async () => {
  const state = { made: 0, closed: false };
  await expect(chunksOf(xte_stream(['rows'], slowly(counted(state, 5000))))).rejects.toThrow(failure('XTE10'));
  expect(state.closed).toBe(true);
});

test.each(['', 'x'])('a large child comes in small chunks that split no character', async (shift) => {
  const text = shift + '😀'.repeat(100_000);
  const chunks = await chunksOf(xte_stream(['a'], [text]));
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(40_000);
  expect(Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString()).toBe(`<a>${text}</a>`);
});

test('text that comes after the first chunk stops the indenting there', async () => {
  const chunks = await chunksOf(xte_stream(['a'], [...Array(2000).fill(e('b')), 'x', e('c')], { indent: 1 }));
  expect(chunks.join('')).toBe(`<a>${'\n <b />'.repeat(2000)}x<c /></a>`);
});

test.each([
  ['XTE15', [[' pi', ' !name', 'xml'], 'version="1.0"']],
  ['XTE16', [[' disable-output-escaping'], '<!DOCTYPE a>']],
])('the start of a later chunk is not the start of the document: %s', async (code, child) => {
  await expect(chunksOf(xte_stream(['a'], ['x'.repeat(10_000), child]))).rejects.toThrow(failure(code));
});

test('bad arguments throw at once', () => {
  expect(() => xte_stream('a', [])).toThrow(failure('XTE03'));
  expect(() => xte_stream([' root'], [])).toThrow(failure('XTE10'));
  for (const children of [null, 'text', e('b'), () => []])
    expect(() => xte_stream(['a'], children)).toThrow(failure('XTE20'));
  expect(() => xte_stream(['a'], [], { pretty: true })).toThrow(failure('XTE20'));
});

test.each(['array', 'asynchronous'])('a list inside an %s source is read on demand, and closed', async (kind) => {
  let [made, closed] = [0, false];
  function* items() {
    try {
      while (made < 100_000) yield [['item'], `${made++}`];
    } finally {
      closed = true;
    }
  }
  const children = [[['title']], [false, items()]];
  async function* awaited() {
    yield* children;
  }
  for await (const chunk of xte_stream(['feed'], kind === 'array' ? children : awaited())) {
    expect(chunk).toMatch(/^<feed><title \/><item>0</);
    break;
  }
  expect(made).toBeLessThan(1000);
  expect(closed).toBe(true);
});
