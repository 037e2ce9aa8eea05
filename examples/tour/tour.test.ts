import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'tour-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function tour(file?, content?) {
  if (content) writeFileSync(join(folder, file), content);
  const args = ['--import', 'tsx', 'tour/main.ts', ...(file ? [file] : [])];
  return spawnSync(process.execPath, args, { encoding: 'utf8', env: { PATH: process.env.PATH, INIT_CWD: folder } });
}

test('the tour ranks the catalogue and merges pages', () => {
  const { stdout, stderr, status } = tour();
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  expect(stdout).toContain('India      (black (first flush), loose)');
  expect(stdout).toContain('<report shop="Tea &amp; Spice">\n  <group country="India" kind="black">3</group>');
  const [, before, after] = stdout.match(/orders +(\d+) pages before, (\d+) after/);
  expect(Number(after)).toBeLessThan(Number(before) * 0.6);
  expect(stdout).toContain('16000 before, 16000 after\n  integrity_check  ok');
});

test.each([
  ['my feed.xml', '<feed><p>Größe one</p><p>größe</p></feed>'],
  ['page.html', '<meta charset=utf-8><P>Größe one<p>größe<script>one one</script>'],
  ['page', '<meta charset=utf-8><P>Größe one<p>größe'],
])('it profiles %s, relative to where the user is', (file, content) => {
  const { stdout, status } = tour(file, content);
  expect(status).toBe(0);
  expect(stdout).toMatch(/elements.*\n\n +p +2 █/);
  expect(stdout).toMatch(/words.*\n\n +größe +2 █+\n +one +1 █/);
});

test.each([
  ['missing.xml', undefined, 'FA005'],
  ['broken.xml', '<a><b></a>', 'XM003'],
])('it reports %s without a stack', (file, content, code) => {
  const { stderr, status } = tour(file, content);
  expect(status).toBe(1);
  expect(stderr).toContain(code);
  expect(stderr).not.toMatch(/^ +at /m);
});
