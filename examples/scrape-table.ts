// Prints a table of a web page as JSON lines, one object a row, keyed by the cells of its first row.
//   tsx scrape-table.ts URL-OR-FILE ['XPATH OF THE TABLE']
import { doc, xpath_nodes, xpath_string, xpath_strings } from 'virtuoso-builtins/xpath-document';

const [uri, path = '//table'] = process.argv.slice(2);
const [page] = await doc(uri, { mode: 'html5' });
const [table] = xpath_nodes(path, page);
if (table === undefined) throw new Error(`${uri} has no ${path}`);

// As in a browser, each row is in a thead, tbody or tfoot, whether or not the page says so.
const [header, ...rows] = xpath_nodes('*/tr', table);
const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();
const columns = xpath_strings('th | td', header).map(tidy);

for (const row of rows) {
  const cells = xpath_strings('th | td', row).map((text, index) => [columns[index] ?? index, tidy(text)]);
  const href = xpath_string('.//a/@href', row);
  const link = href === null ? undefined : new URL(href, row.baseURI ?? undefined).href;
  console.log(JSON.stringify({ ...Object.fromEntries(cells), link }));
}
