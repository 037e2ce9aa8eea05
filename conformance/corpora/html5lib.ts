// Runs html5lib's tree-construction tests against mode 'html5' of the built package.
// Usage: tsx conformance/corpora/html5lib.ts PATH/TO/html5lib.tar.gz
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type XmlNode, xtree_doc } from '@virtuoso-builtins/xpath-document';

interface Case {
  id: string;
  data: string;
  tree: string;
}

const TEXT = 3;
const COMMENT = 8;
const DESIGNATORS: Record<string, string> = {
  'http://www.w3.org/2000/svg': 'svg ',
  'http://www.w3.org/1998/Math/MathML': 'math ',
  'http://www.w3.org/1999/xlink': 'xlink ',
  'http://www.w3.org/XML/1998/namespace': 'xml ',
  'http://www.w3.org/2000/xmlns/': 'xmlns ',
};

/** Cases whose trees HTML's parser can build but not read back, such as a link inside a link. */
const UNWRITABLE = [
  'template.dat 108',
  'tests1.dat 31',
  'tests1.dat 78',
  'tests1.dat 91',
  'tests1.dat 102',
  'tests2.dat 13',
];

function casesIn(folder: string, file: string): Case[] {
  const blocks = readFileSync(join(folder, file), 'utf8').split(/^#data\n/m);
  return blocks.flatMap((block, index) => {
    if (index === 0 || /^#(document-fragment|script-on)$/m.test(block)) return [];
    const data = block.slice(0, Math.max(0, block.search(/^#errors$/m) - 1));
    return { id: `${file} ${index}`, data, tree: expectedTree(block.split(/^#document\n/m)[1].trimEnd()) };
  });
}

/** Our trees have no DOCTYPE, and a template's content is its children. */
function expectedTree(written: string): string {
  const contents: number[] = [];
  const lines = written.split(/(?:^|\n)\| /).flatMap((line) => {
    const depth = line.search(/\S/);
    while ((contents.at(-1) ?? -1) >= depth && contents.length > 0) contents.pop();
    if (line === '' || line.startsWith('<!DOCTYPE')) return [];
    if (line.trim() !== 'content') return line.slice(2 * contents.length);
    contents.push(depth);
    return [];
  });
  return lines.join('\n');
}

function dump(node: XmlNode, margin: string): string[] {
  if (node.nodeType === TEXT) return [`${margin}"${node.data}"`];
  if (node.nodeType === COMMENT) return [`${margin}<!-- ${node.data} -->`];
  const nameOf = ({ namespaceURI, localName }: XmlNode) => (DESIGNATORS[namespaceURI ?? ''] ?? '') + localName;
  const attributes = node.attributes
    .toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1))
    .map((attribute) => `${margin}  ${nameOf(attribute)}="${attribute.value}"`);
  return [
    `${margin}<${nameOf(node)}>`,
    ...attributes,
    ...node.childNodes.flatMap((child) => dump(child, `${margin}  `)),
  ];
}

const parse = (text: string) => xtree_doc(text, { mode: 'html5' });
const treeOf = (root: XmlNode) => root.childNodes.flatMap((child) => dump(child, '')).join('\n');

function report(title: string, total: number, misses: Case[], excused: string[]): void {
  console.log(`${title}: ${total - misses.length} of ${total}`);
  for (const { id, data } of misses)
    console.log(`  ${id}${excused.includes(id) ? ' (known)' : ''}: ${JSON.stringify(data)}`);
  if (total === 0 || misses.some(({ id }) => !excused.includes(id))) process.exitCode = 1;
}

const [archive] = process.argv.slice(2);
if (archive === undefined) throw new Error('Usage: tsx conformance/corpora/html5lib.ts PATH/TO/html5lib.tar.gz');
const scratch = mkdtempSync(join(tmpdir(), 'html5lib-'));
try {
  execFileSync('tar', ['-xzf', archive, '-C', scratch]);
  const folder = join(scratch, 'tree-construction');
  const cases = readdirSync(folder).flatMap((file) => casesIn(folder, file));
  const wrong = cases.filter(({ data, tree }) => treeOf(parse(data)) !== tree);
  const changed = cases.filter(({ data, tree }) => treeOf(parse(String(parse(data)))) !== tree);
  report('trees', cases.length, wrong, []);
  report('written and read again', cases.length, changed, UNWRITABLE);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
