import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { document, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { folder, including, offline, redirect, rejection, serve } from '../testing/loading.js';

const SECRET = '<s>secret</s>';
const REFUSED = 'not in the "allow" option';
const link = (uri: string, base?: string) => xpath_eval('//@href', xtree_doc(`<a href="${uri}"/>`, 0, base), 0);

describe('a file', () => {
  function files() {
    const path = folder({ 'secret.xml': SECRET, 'docs-old/secret.xml': SECRET, 'docs/sub/ok.xml': '<ok/>' });
    symlinkSync(path('secret.xml'), path('docs/file-link'));
    symlinkSync(path(), path('docs/folder-link'));
    symlinkSync(path('docs/sub'), path('docs/inner-link'));
    symlinkSync(path('docs'), path('alias'));
    return path;
  }

  test.each([
    '../secret.xml',
    'sub/../../secret.xml',
    '%2e%2e/secret.xml',
    '..%2Fsecret.xml',
    '..\\secret.xml',
    '../docs-old/secret.xml',
    'file-link',
    'folder-link/secret.xml',
    'folder-link/missing.xml',
    '../missing.xml',
    'ROOT/secret.xml',
    'file://ROOT/secret.xml',
    'data:,text',
  ])('may not load %s', async (written) => {
    const path = files();
    const uri = written.replace('ROOT', path());
    const base = path('docs/a.xml');
    expect(() => xtree_doc(including(uri), 0, base)).toThrow(REFUSED);
    expect(() => xtree_doc(`<!DOCTYPE a SYSTEM "${uri}"><a/>`, 0, base, null, null, 'Fsa=ERROR')).toThrow(REFUSED);
    expect(await rejection(document(link(uri, base)))).toMatchObject({ sqlState: '42000', code: 'XL001' });
  });

  test.each([
    ['docs/a.xml', 'sub/ok.xml'],
    ['docs/a.xml', 'inner-link/ok.xml'],
    ['docs/a.xml', '../docs/sub/ok.xml'],
    ['alias/a.xml', 'sub/ok.xml'],
  ])('%s may load %s', (base, uri) => {
    expect(String(xtree_doc(including(uri), 0, files()(base)))).toBe('<a><ok /></a>');
  });

  test('reached by a link from outside does not gain the folder of that link', async () => {
    const path = folder({ 'docs/b.xml': including('e'), 'docs/e': 'inside', e: SECRET });
    symlinkSync(path('docs/b.xml'), path('latest.xml'));
    expect((await document(link('../latest.xml', path('docs/a.xml'))))[0].textContent).toBe('inside');
  });

  test.runIf(process.platform === 'linux')(
    'may not load through links that add up to more than the longest path',
    () => {
      const path = files();
      const deep = `${'d'.repeat(250)}/`.repeat(10);
      mkdirSync(path(`docs/${deep}`), { recursive: true });
      symlinkSync(deep, path('docs/short'));
      mkdirSync(path(`docs/short/${deep}`), { recursive: true });
      // Only the short name can remove it.
      onTestFinished(() => rmSync(path(`docs/short/${'d'.repeat(250)}`), { recursive: true }));
      symlinkSync(path('secret.xml'), path(`docs/short/${deep}out`));
      expect(() => xtree_doc(including(`short/${deep}out`), 0, path('docs'))).toThrow(REFUSED);
    },
  );

  test('with a million slashes in its name is judged at once', () => {
    expect(() => xtree_doc(including(`.${'/'.repeat(1e6)}missing`), 0, files()('docs'))).toThrow('cannot read');
  });

  test('allow takes a directory, a file or a file: URL, and whole names only', () => {
    const path = files();
    const load = (allow: string | URL) =>
      xml_context({ allow: [allow] }).xtree_doc(including('../../docs-old/secret.xml'), 0, path('docs/sub/a.xml'));
    for (const allow of [path(), path('docs-old/'), path('docs-old/secret.xml'), pathToFileURL(path('docs-old'))]) {
      expect(load(allow).textContent).toBe('secret');
    }
    expect(() => load(path('docs'))).toThrow(REFUSED);
  });

  test('an allowed DTD does not open its own neighbourhood', () => {
    const path = folder({ 'dtd/a.dtd': '<!ENTITY e SYSTEM "secret.xml">', 'dtd/secret.xml': SECRET });
    const { document_literal } = xml_context({ allow: path('dtd/a.dtd') });
    expect(() => document_literal('<!DOCTYPE a SYSTEM "../dtd/a.dtd"><a>&e;</a>', path('docs/a.xml'))).toThrow(REFUSED);
  });

  test('a text without a base, or a data: URL, may load nothing', async () => {
    const secret = pathToFileURL(files()('secret.xml')).href;
    expect(() => xtree_doc(including(secret))).toThrow(REFUSED);
    expect(() => xtree_doc(including('package.json'))).toThrow(REFUSED);
    await expect(document(`data:,${including(secret)}`)).rejects.toThrow(REFUSED);
    await expect(document(link('package.json'))).rejects.toThrow(REFUSED);
  });

  test('a string base_uri adds its folder, and a node as base does not', async () => {
    const path = folder({ 'docs/a.xml': including('../secret.xml'), 'secret.xml': SECRET });
    expect((await document('docs/a.xml', path('index.xml')))[0].textContent).toBe('secret');
    await expect(document('docs/a.xml', xtree_doc('<a/>', 0, path('index.xml')))).rejects.toThrow(REFUSED);
  });

  test('may not reach the network', async () => {
    const { origin, hits } = await serve({ '/e': SECRET });
    await expect(document(folder({ 'a.xml': including(`${origin}/e`) })('a.xml'))).rejects.toThrow(REFUSED);
    expect(hits).toEqual([]);
  });
});

describe('a document on a server', () => {
  test('loads from its own origin, through redirects too', async () => {
    const { origin } = await serve({ '/d/a': including('../e'), '/e': redirect('/f'), '/f': 'text' });
    expect((await document(`${origin}/d/a`))[0].textContent).toBe('text');
  });

  test('may not reach another origin or a file, directly or by redirect', async () => {
    const other = await serve({ '/e': SECRET });
    const file = pathToFileURL(folder({ e: SECRET })('e')).href;
    const { origin } = await serve({
      '/direct': including(`${other.origin}/e`),
      '/file': including(file),
      '/bounced': including('/away'),
      '/away': redirect(`${other.origin}/e`),
      '/to-file': redirect(file),
    });
    for (const path of ['/direct', '/file', '/bounced']) await expect(document(origin + path)).rejects.toThrow(REFUSED);
    await expect(document(link('/away', origin))).rejects.toThrow(REFUSED);
    await expect(document(`${origin}/to-file`)).rejects.toThrow('which is not HTTP');
    expect(other.hits).toEqual([]);
  });

  test('after a redirect belongs to where it came from, not to where the caller asked', async () => {
    const routes = { '/secret': SECRET };
    const first = await serve(routes);
    const second = await serve({ '/a': including(`${first.origin}/secret`) });
    Object.assign(routes, { '/a': redirect(`${second.origin}/a`) });
    await expect(document(`${first.origin}/a`)).rejects.toThrow(REFUSED);
    expect(first.hits).toEqual(['/a']);
  });

  test('allow takes an origin or a path on it, and whole segments only', async () => {
    const { origin, hits } = await serve({ '*': '<ok/>' });
    const load = (allow: string, path: string) => xml_context({ allow: origin + allow }).document(link(origin + path));
    await load('', '/any');
    await load('/dtd', '/dtd/a');
    for (const path of ['/dtd-old/a', '/dtd/../a', '/dtd/..%2fa', '/dtd/..;/a']) {
      await expect(load('/dtd', path)).rejects.toThrow(REFUSED);
    }
    expect(hits).toEqual(['/any', '/dtd/a']);
  });

  test('a host that merely starts like an allowed one is refused', async () => {
    const xml = offline({ allow: 'https://example.test' });
    for (const uri of ['https://example.test.invalid/', 'https://example.test@host.invalid/', 'http://example.test/']) {
      await expect(xml.document(link(uri))).rejects.toThrow(REFUSED);
    }
    expect(xml.fetched).toEqual([]);
  });

  test('gains nothing from the cache, or from a fetch that follows redirects itself', async () => {
    const other = await serve({ '/e': SECRET });
    const { origin } = await serve({ '/away': redirect(`${other.origin}/e`) });
    const cached = xml_context({ cache: true });
    await cached.document([`${origin}/away`, `${other.origin}/e`]);
    await expect(cached.document(link('/away', origin))).rejects.toThrow(REFUSED);
    await expect(cached.document(link(`${other.origin}/e`, origin))).rejects.toThrow(REFUSED);
    await expect(xml_context({ fetch: (url) => fetch(url) }).document(link('/away', origin))).rejects.toThrow(REFUSED);
  });
});

describe('a DTD that may not load', () => {
  const doctype = (root: string, subset = '') =>
    `<!DOCTYPE ${root} PUBLIC "-//X//EN" "http://dtd.invalid/x" ${subset}>`;

  test.each([
    [
      'XHTML',
      `${doctype('html')}<html xmlns="http://www.w3.org/1999/xhtml"><p>&copy;&nbsp;&euro;</p></html>`,
      '©\u00A0€',
    ],
    [
      'SVG',
      `${doctype('svg', '[<!ENTITY ns "http://www.w3.org/2000/svg">]')}<svg xmlns="&ns;"><text>1</text></svg>`,
      '1',
    ],
    ['RSS 0.91', `${doctype('rss')}<rss version="0.91"><channel><title>caf&eacute;</title></channel></rss>`, 'café'],
    ['plist', '<!DOCTYPE plist SYSTEM "file://localhost/System/PropertyList.dtd"><plist><key>k</key></plist>', 'k'],
    [
      'DocBook',
      `${doctype('book', '[<!ENTITY % iso SYSTEM "http://dtd.invalid/iso">%iso;<!ENTITY v "2">]')}<book>&v;&mdash;</book>`,
      '2—',
    ],
  ])('is skipped with a warning, so %s opens offline', async (_, text, expected) => {
    const xml = offline();
    expect((await xml.document(folder({ 'a.xml': text })('a.xml')))[0].textContent).toBe(expected);
    expect(xml.warnings.at(-1)).toMatch(/^document: the DTD is skipped: .* "allow"/);
    expect(xml.xtree_doc(text).textContent).toBe(expected);
    expect(xml.fetched).toEqual([]);
  });

  test('is skipped too if its URL is malformed', () => {
    const xml = offline();
    expect(String(xml.document_literal('<!DOCTYPE a SYSTEM "http://dtd.invalid:PORT/a"><a/>'))).toBe('<a />');
    expect(xml.warnings).toEqual([expect.stringContaining('not a valid URL')]);
  });

  test('leaves any other entity an error that says why', () => {
    expect(() => offline().document_literal(`${doctype('a')}<a>&check;</a>`)).toThrow(
      '&check; is not declared, and the DTD is skipped',
    );
  });

  test('is an error when validating', () => {
    const text = `${doctype('a')}<a/>`;
    expect(() => offline().xtree_doc(text, 0, null, null, null, 'Validation=RIGOROUS')).toThrow(REFUSED);
  });

  test.each([1, 2])('is never asked for in mode %i, even where it may load', async (mode) => {
    const { origin, hits } = await serve({ '/a': '<!DOCTYPE html SYSTEM "a.dtd"><p>1' });
    expect(String(await document(`${origin}/a`, null, mode))).toBe('<p>1</p>');
    expect(hits).toEqual(['/a']);
  });
});
