import assert from 'node:assert/strict';
import { type XmlNode, xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document';
import { xpath_eval as plEval } from '@virtuoso-builtins/xpath-document/pl';
import { XmlDocument, XmlXPath } from 'libxml2-wasm';
import { race } from './harness/measure.js';
import { type Results, type Row, type Setting, tablesOf } from './harness/table.js';
import { catalogue } from './xml-parse/catalogue.js';
import { virtuosoTimer } from './xpath/virtuoso.js';

const OURS = 'xpath-document';
const RIVAL = 'libxml2-wasm';
const MEGABYTE = 1_000_000;

const SEARCHES = ['count(//item[price>500]/name)', 'count(//item[@cat="c7"])', 'sum(//price)'];

const OTHER_SHAPES = [
  'count(//tag/ancestor::item)',
  'count(//stock/preceding-sibling::*[2])',
  'count(//name | //tag)',
  'count(//item/tag[last()])',
  'count(//*//tag)',
  'count(//item[contains(description, "smooth finish")])',
  'count(//text()[normalize-space() = "lamp"])',
];

const scaled = (full: number, { quick }: Setting) => (quick ? full / 20 : full);

export const tables = tablesOf({
  'XPath: searching a 10 MB catalogue': (setting) => searches(scaled(10 * MEGABYTE, setting), setting),
  'XPath: reverse axes, unions, positions and strings': (setting) => otherShapes(scaled(2 * MEGABYTE, setting)),
  'XPath: many small queries': (setting) => smallQueries(scaled(10 * MEGABYTE, setting)),
  'XPath: growth': (setting) => growth(scaled(2.5 * MEGABYTE, setting)),
  'XPath: the pl entry': (setting) => dialect(scaled(2 * MEGABYTE, setting), setting),
});

/** Ours gets a newly parsed document for each round, so that its time includes building the indexes that it uses. */
async function firstQuery(text: string, theirs: XmlDocument, expression: string, rounds: number): Promise<Row> {
  const [ours, expected] = [xpath_eval<number>(expression, xtree_doc(text)), theirs.eval(expression)];
  assert(Math.abs(Number(ours) - Number(expected)) < 0.01, `${expression}: ${ours} is not ${expected}`);
  const cells = await race<XmlNode>(
    [
      { name: OURS, prepare: () => xtree_doc(text), run: (root) => xpath_eval(expression, root) },
      { name: RIVAL, run: () => theirs.eval(expression) },
    ],
    { rounds },
  );
  return { workload: `\`${expression}\``, cells };
}

async function searches(bytes: number, { virtuoso }: Setting): Promise<Results> {
  const text = catalogue(bytes);
  const theirs = XmlDocument.fromString(text);
  const timeOnServer = virtuoso && virtuosoTimer(virtuoso, text);
  const rows: Row[] = [];
  for (const expression of SEARCHES) {
    const row = await firstQuery(text, theirs, expression, 9);
    row.cells.push({ name: 'Virtuoso', value: timeOnServer?.(expression, Number(theirs.eval(expression))) ?? null });
    rows.push(row);
  }
  theirs.dispose();
  rows[0].headline = { label: 'XPath search, 10 MB', rival: RIVAL };
  const method = `Parsing is not timed. Ours is the first query on a newly parsed document, so it includes building the indexes; later queries are quicker. Virtuoso is timed inside the server, as its best of five.`;
  return { method, unit: 'ms', rows };
}

async function otherShapes(bytes: number): Promise<Results> {
  const text = catalogue(bytes);
  const theirs = XmlDocument.fromString(text);
  const rows: Row[] = [];
  for (const expression of OTHER_SHAPES) rows.push(await firstQuery(text, theirs, expression, 5));
  theirs.dispose();
  const method = 'As above, but on 2 MB, because libxml2 takes quadratic time on several of these.';
  return { method, unit: 'ms', rows };
}

async function smallQueries(bytes: number): Promise<Results> {
  const text = catalogue(bytes);
  const [root, theirs] = [xtree_doc(text), XmlDocument.fromString(text)];
  const [items, theirItems] = [xpath_eval<XmlNode>('//item', root, 0), theirs.find('//item')];
  const rows: Row[] = [];
  for (const expression of ['string(name)', 'price > 500 and @cat = "c7"', 'count(tag)']) {
    const compiled = XmlXPath.compile(expression);
    const ours = () => items.map((item) => xpath_eval(expression, item));
    const rival = () => theirItems.map((item) => item.eval(compiled));
    assert.deepEqual(ours(), rival());
    const contenders = [
      { name: OURS, run: ours },
      { name: RIVAL, run: rival },
    ];
    rows.push({
      workload: `\`${expression}\``,
      cells: await race(contenders, { rounds: 5, scale: 1e6 / items.length }),
    });
    compiled.dispose();
  }
  theirs.dispose();
  const method =
    'One call for each item of the 10 MB catalogue, given per call. libxml2 is handed a compiled expression.';
  return { method, unit: 'ns', rows };
}

const GROWTH_WORKLOADS: Record<string, (root: XmlNode) => unknown> = {
  '`count(//item/following-sibling::item[1])`': (root) => xpath_eval('count(//item/following-sibling::item[1])', root),
  '`count(//item[@id = //item[tag]/@id])`': (root) => xpath_eval('count(//item[@id = //item[tag]/@id])', root),
  '`count(//item[price > avg(../item/price)])`': (root) =>
    xpath_eval('count(//item[price > avg(../item/price)])', root),
  '`//item[@id = $id]` for each item': (root) =>
    xpath_eval('//@id', root, 0).map((id) => xpath_eval('//item[@id = $id]', root, 1, { id })),
};

async function growth(bytes: number): Promise<Results> {
  const sizes = [catalogue(bytes), catalogue(10 * bytes)];
  const rows: Row[] = [];
  for (const [workload, run] of Object.entries(GROWTH_WORKLOADS)) {
    const contenders = sizes.map((text, index) => ({
      name: index === 0 ? '10,000 items' : '100,000 items',
      prepare: () => xtree_doc(text),
      run,
    }));
    rows.push({ workload, cells: await race(contenders, { rounds: 3, warmUps: 1 }) });
  }
  return { method: 'Ours alone, on catalogues of about these sizes. A ratio near 10 is linear.', unit: 'ms', rows };
}

async function dialect(bytes: number, { virtuoso }: Setting): Promise<Results> {
  const text = catalogue(bytes);
  const timeOnServer = virtuoso && virtuosoTimer(virtuoso, text);
  const rows: Row[] = [];
  for (const expression of [SEARCHES[0], 'count(for("n", //item/name, string($n)))']) {
    const expected = Number(xpath_eval(expression, xtree_doc(text)));
    assert(Math.abs(Number(plEval(expression, xtree_doc(text))) - expected) < 0.01, expression);
    const cells = await race<XmlNode>(
      [
        { name: 'pl entry', prepare: () => xtree_doc(text), run: (root) => plEval(expression, root) },
        { name: 'main entry', prepare: () => xtree_doc(text), run: (root) => xpath_eval(expression, root) },
      ],
      { rounds: 5 },
    );
    cells.push({ name: 'Virtuoso', value: timeOnServer?.(expression, expected) ?? null });
    rows.push({ workload: `\`${expression}\``, cells });
  }
  return { method: 'The first query on a newly parsed catalogue of 2 MB.', unit: 'ms', rows };
}
