import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('write-sitemap writes a URL for each line', () => {
  const args = ['--import', 'tsx', 'write-sitemap.ts', 'https://shop.example'];
  expect(execFileSync(process.execPath, args, { input: '/\r\n\n/thé?a=1&b=2\n', encoding: 'utf8' })).toBe(
    `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url>
    <loc>https://shop.example/</loc>
  </url>
  <url>
    <loc>https://shop.example/th%C3%A9?a=1&amp;b=2</loc>
  </url>
</urlset>`,
  );
});
