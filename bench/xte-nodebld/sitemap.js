// Pipes a sitemap to a file, and prints the peak memory in bytes. Plain JavaScript, as a loader would add its own.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const [library, count, file] = process.argv.slice(2);
const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const address = (id) => `https://shop.example/items?id=${id}&lang=en`;

async function ours() {
  const { xte_element, xte_stream } = await import('@virtuoso-builtins/xte-nodebld');
  function* urls() {
    for (let id = 0; id < count; id++) yield xte_element('url', null, xte_element('loc', null, address(id)));
  }
  return xte_stream(['urlset', 'xmlns', NAMESPACE], urls());
}

async function* xmlbuilder2() {
  const { createCB } = await import('xmlbuilder2');
  let chunk = '';
  const writer = createCB({ data: (text) => (chunk += text) }).ele('urlset', { xmlns: NAMESPACE });
  for (let id = 0; id < count; id++) {
    writer.ele('url').ele('loc').txt(address(id)).up().up();
    if (chunk.length < 8192) continue;
    yield chunk;
    chunk = '';
  }
  writer.up().end();
  yield chunk;
}

await pipeline(library === 'xmlbuilder2' ? xmlbuilder2() : await ours(), createWriteStream(file));
console.log(process.resourceUsage().maxRSS * 1024);
