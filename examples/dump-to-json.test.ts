import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';

const PAGES = 10_000;
const PARAGRAPH = 'A &lt;b&gt;long&lt;/b&gt; article. '.padEnd(1000, 'More words. ');

/** 300 MB: past the limit of a whole document, and five times the heap that the program is given. */
function* dump() {
  yield '<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" xml:lang="nb"><siteinfo/>\n';
  for (let id = 1; id <= PAGES; id++) {
    const facts = `<title>Blåbær ${id}</title><ns>${id % 10 === 0 ? 0 : 1}</ns><id>${id}</id>`;
    const text = `<revision><id>7</id><text>${PARAGRAPH.repeat(30)}</text></revision>`;
    yield `<page>${facts}${id === 20 ? '<redirect title="x"/>' : ''}${text}</page>\n`;
  }
  yield '</mediawiki>';
}

test('dump-to-json turns a gzipped dump that is larger than its memory into JSON lines', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'dump-to-json-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'wiki.xml.gz');
  await pipeline(dump(), createGzip({ level: 1 }), createWriteStream(file));
  const args = ['--max-old-space-size=60', '--import', 'tsx', 'dump-to-json.ts', file];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const articles = [];
  for await (const line of createInterface({ input: child.stdout })) articles.push(JSON.parse(line));
  expect((await closed)[0]).toBe(0);
  expect(articles).toHaveLength(PAGES / 10 - 1);
  expect(articles[1]).toEqual({
    id: 30,
    title: 'Blåbær 30',
    language: 'nb',
    text: PARAGRAPH.replaceAll('&lt;', '<').replaceAll('&gt;', '>').repeat(30),
  });
});
