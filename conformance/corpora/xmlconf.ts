// Runs the W3C XML Conformance Test Suite against the built package.
// Usage: tsx conformance/corpora/xmlconf.ts PATH/TO/xmlconf.tar.gz
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SqlError, type XmlNode, xml_context } from '@virtuoso-builtins/xpath-document';

interface Test {
  id: string;
  type: 'valid' | 'invalid' | 'not-wf';
  path: string;
  output?: string;
}

interface Score {
  title: string;
  /** The least share of right answers that passes. */
  threshold: number;
  total: number;
  misses: string[];
}

const ELEMENT = 1;
const TEXT = 3;
const INSTRUCTION = 7;
const COMMENT = 8;

/** The misses that follow from the documented behaviour. */
const BOM_WINS = 'a byte-order mark outranks the encoding declaration';
const DELIBERATE: Record<string, string> = {
  'hst-lhs-007': BOM_WINS,
  'hst-lhs-008': BOM_WINS,
  'rmt-e3e-13': 'an undeclared entity is always an error, never empty text',
};

/** James Clark's canonical form, as the suite's `sun/cxml.html` defines it. */
function canonical(node: XmlNode): string {
  if (node.nodeType === COMMENT) return '';
  if (node.nodeType === TEXT) return escapeData(node.textContent);
  if (node.nodeType === INSTRUCTION) return `<?${node.nodeName} ${node.textContent}?>`;
  const content = node.childNodes.map(canonical).join('');
  if (node.nodeType !== ELEMENT) return content;
  const attributes = node.attributes
    .toSorted((a, b) => Buffer.compare(Buffer.from(a.nodeName), Buffer.from(b.nodeName)))
    .map(({ nodeName, textContent }) => ` ${nodeName}="${escapeData(textContent)}"`);
  return `<${node.nodeName}${attributes.join('')}>${content}</${node.nodeName}>`;
}

function escapeData(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(/[&<>"\t\n\r]/g, (character) => named[character] ?? `&#${character.charCodeAt(0)};`);
}

/** The second canonical form lists notations in a DOCTYPE. XPath's data model has no DOCTYPE, so that is left out. */
function expectedOutput(file: string): string {
  return readFileSync(file, 'utf8').replace(/<!DOCTYPE [^[]*\[\n.*?\]>\n/s, '');
}

async function run(folder: string): Promise<Score[]> {
  const { document, document_stream } = xml_context({ allow: [folder] });
  const load = (test: Test, config?: string, mode: 0 | 'recover' = 0): Promise<XmlNode | SqlError> =>
    document(join(folder, test.path), null, mode, null, null, config).then(
      ([root]) => root,
      (error) => (error instanceof SqlError && error.code === 'XM003' ? error : Promise.reject(error)),
    );
  const wellFormedness: Score = { title: 'well-formedness', threshold: 0.995, total: 0, misses: [] };
  const output: Score = {
    title: 'canonical output, leaving out notation declarations',
    threshold: 1,
    total: 0,
    misses: [],
  };
  const validity: Score = { title: 'validity', threshold: 0.98, total: 0, misses: [] };
  const streamed: Score = { title: 'document_stream agrees, byte by byte', threshold: 1, total: 0, misses: [] };
  const recovered: Score = {
    title: "mode 'recover' agrees on what is well-formed",
    threshold: 1,
    total: 0,
    misses: [],
  };
  const stream = async (test: Test): Promise<string> => {
    const base = join(folder, test.path);
    let markup = '';
    try {
      for await (const top of document_stream(byteByByte(base), '/*', { base, dtd: 'Include=ERROR' }))
        markup = String(top);
    } catch (error) {
      if (error instanceof SqlError) return outcome(error);
      throw error;
    }
    return markup;
  };

  const tests: Test[] = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  for (const test of tests) {
    const result = await load(test);
    record(wellFormedness, test, verdictFault(result, test.type !== 'not-wf'));
    const inParts = await stream(test);
    record(streamed, test, inParts === outcome(result) ? null : `gave ${inParts}, not ${outcome(result)}`);
    if (!(result instanceof SqlError)) {
      const mended = String(await load(test, undefined, 'recover'));
      record(recovered, test, mended === String(result) ? null : `gave ${mended}`);
    }
    if (test.output !== undefined) {
      const actual = result instanceof SqlError ? result.message : canonical(result);
      record(output, test, actual === expectedOutput(join(folder, test.output)) ? null : `gave ${actual}`);
    }
    if (test.type !== 'not-wf') {
      record(validity, test, verdictFault(await load(test, 'Validation=RIGOROUS'), test.type === 'valid'));
    }
  }
  return [wellFormedness, output, validity, streamed, recovered];
}

async function* byteByByte(file: string): AsyncGenerator<Uint8Array> {
  for (const byte of readFileSync(file)) yield Uint8Array.of(byte);
}

/** The top element, or the line of the fault. */
function outcome(result: XmlNode | SqlError): string {
  return result instanceof SqlError ? `an error at line ${result.line}` : String(result.documentElement);
}

function verdictFault(result: XmlNode | SqlError, shouldLoad: boolean): string | null {
  if (result instanceof SqlError) return shouldLoad ? `rejected: ${result.message.split('\n')[0]}` : null;
  return shouldLoad ? null : 'accepted';
}

function record(score: Score, { id, type }: Test, fault: string | null): void {
  score.total++;
  if (fault !== null) score.misses.push(`${id} (${type}) ${fault}${id in DELIBERATE ? `; ${DELIBERATE[id]}` : ''}`);
}

const [archive] = process.argv.slice(2);
if (archive === undefined) throw new Error('Usage: tsx conformance/corpora/xmlconf.ts PATH/TO/xmlconf.tar.gz');
const scratch = mkdtempSync(join(tmpdir(), 'xmlconf-'));
try {
  execFileSync('tar', ['-xzf', archive, '-C', scratch]);
  for (const { title, threshold, total, misses } of await run(join(scratch, 'xmlconf'))) {
    const right = total - misses.length;
    console.log(`${title}: ${right} of ${total}, ${((100 * right) / total).toFixed(1)}% (needs ${100 * threshold}%)`);
    for (const miss of misses) console.log(`  ${miss}`);
    if (total === 0 || right / total < threshold) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
