// Turns a list of paths, one to a line, into a sitemap. Memory stays flat however long the list is.
//   tsx write-sitemap.ts https://shop.example < paths.txt > sitemap.xml
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { xte_element, xte_stream } from 'virtuoso-builtins/xte-nodebld';

const [site] = process.argv.slice(2);

async function* urls() {
  for await (const path of createInterface({ input: process.stdin })) {
    if (path !== '') yield xte_element('url', null, xte_element('loc', null, new URL(path, site).href));
  }
}

const namespaces = { '': 'http://www.sitemaps.org/schemas/sitemap/0.9' };
await pipeline(xte_stream(['urlset'], urls(), { declaration: true, indent: 2, namespaces }), process.stdout);
