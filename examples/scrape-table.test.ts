import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const PAGE = `<title>Teas</title><base href=/shop/><table><td>Menu</table>
<TABLE id=prices><tr><th>Tea<th>Price
<tr><td><a href=sencha>Sencha
  <b>Fukamushi</a><td>12&nbsp;€
<tr><td>Thé vert<td>9 €</table>`;

test('scrape-table prints a line for each row of an untidy page', async () => {
  const server = createServer((_, response) => response.end(PAGE)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const args = ['--import', 'tsx', 'scrape-table.ts', origin, '//*[@id="prices"]'];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { Tea: 'Sencha Fukamushi', Price: '12 €', link: `${origin}/shop/sencha` },
    { Tea: 'Thé vert', Price: '9 €' },
  ]);
});
