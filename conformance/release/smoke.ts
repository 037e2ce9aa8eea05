import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeThinnedDatabase } from '../support/thinned-database.js';
import { run } from './project.js';

/** Calls the five builtins that also run in browsers, as the body of an async function of `b` and `uri` that sets `result`. */
export const PORTABLE_PROGRAM = String.raw`
  const [root] = await b.document(uri);
  const counts = b.dict_new();
  for (const text of b.xpath_eval('//i/text()', root, 0)) {
    b.dict_inc_or_put(counts, b.regexp_match('\\((?:[^()]|(?R))*\\)', String(text)), 1);
  }
  const flat = b.dict_to_vector(counts, 1);
  const rows = [flat.slice(0, 2), flat.slice(2)];
  b.rowvector_digit_sort(rows, 1, 0);
  const acc = b.xte_nodebld_init();
  for (const [key, count] of rows) b.xte_nodebld_acc(acc, b.xte_node(b.xte_head('n', 'key', key), count));
  const report = b.serialize_to_UTF8_xml(b.xte_nodebld_final(acc, b.xte_head('r')));
  const html = b.xpath_eval('string(//li[2])', b.xtree_doc('<ul><li>a<li>&euro;</ul>', 2));
  const natural = {
    cell: b.xpath_strings('//tbody/tr/td', b.xtree_doc(Uint8Array.of(60, 116, 97, 98, 108, 101, 62, 60, 116, 100, 62, 128), { mode: 'html5' })),
    words: b.regexp_compile('(?:\\p{L}+\\s)+@').test('é '.repeat(20000)),
    records: 0,
  };
  for await (const record of b.document_stream(uri, '/l/i')) natural.records++;
  const result = { report, html, natural };
`;
export const INPUT = '<l><i>x (é)</i><i>y (a (b))</i><i>z (a (b)) z</i></l>';
export const EXPECTED = {
  report: '<r><n key="(a (b))">2</n><n key="(é)">1</n></r>',
  html: '€',
  natural: { cell: ['€'], words: false, records: 3 },
};

export const EXPECTED_OF_ALL = { result: { ...EXPECTED, freed: true, shared: true, ported: 'y (a (b))' }, stderr: '' };

/** Runs all six builtins in a project, from ESM or CJS, and gives what the program printed. */
export function runBuiltins(
  project: string,
  format: 'mjs' | 'cjs',
  runtime = process.execPath,
): { result: unknown; stderr: string } {
  const load = (specifier: string) => (format === 'mjs' ? `await import('${specifier}')` : `require('${specifier}')`);
  const database = prepare(project, format);
  writeFileSync(
    join(project, `smoke.${format}`),
    `(async (uri) => {
      const b = ${load('virtuoso-builtins')};
      ${PORTABLE_PROGRAM}
      const { pagesFreed } = await (${load('virtuoso-builtins/vacuum')}).vacuum('${database}');
      const shared = (${load('virtuoso-builtins/dict')}).dict_new === b.dict_new;
      const pl = ${load('virtuoso-builtins/pl')};
      const ported = pl.cast(pl.xpath_eval('//i[. like "y%"]', root), 'varchar');
      console.log(JSON.stringify({ ...result, freed: pagesFreed > 0, shared, ported }));
    })('input.xml');`,
  );
  const { stdout, stderr } = run(project, runtime, `smoke.${format}`);
  return { result: JSON.parse(stdout), stderr };
}

/** Puts `input.xml` and a thinned database in a project, and gives the database's name. */
export function prepare(project: string, name: string): string {
  writeFileSync(join(project, 'input.xml'), INPUT);
  rmSync(join(project, `${name}.db`), { force: true });
  writeThinnedDatabase(join(project, `${name}.db`));
  return `${name}.db`;
}
