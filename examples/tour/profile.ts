import {
  type Dict,
  dict_inc_or_put,
  dict_new,
  document,
  regexp_parse_list,
  SqlError,
  type XmlNode,
  xpath_eval,
} from 'virtuoso-builtins';
import { rank } from './rank.js';

const DIRTY_HTML = 2;
const SHOWN = 10;
const BAR_WIDTH = 30;
const WORD = String.raw`\p{L}[\p{L}\p{M}]+`;

/** Prints the most common elements and words of an XML or HTML document. */
export async function profile(source: string): Promise<void> {
  const root = await load(source);

  const elements = dict_new<string, number>();
  for (const element of xpath_eval<XmlNode>('//*', root, 0)) dict_inc_or_put(elements, element.nodeName, 1);

  const words = dict_new<string, number>();
  for (const node of xpath_eval('//text()[not(parent::script or parent::style)]', root, 0)) {
    const text = String(node);
    for (const [from, to] of regexp_parse_list(WORD, text, 0)) {
      dict_inc_or_put(words, text.slice(from, to).toLowerCase(), 1);
    }
  }

  console.log(source);
  printRanking('elements', elements);
  printRanking('words', words);
}

/** Reads XML, or HTML where the name says so or the text is not XML. A broken `.xml` file stays an error. */
async function load(source: string): Promise<XmlNode> {
  const read = async (mode: number) => (await document(source, null, mode))[0];
  if (/\.html?$/i.test(source)) return read(DIRTY_HTML);
  try {
    return await read(0);
  } catch (error) {
    if (!(error instanceof SqlError) || error.code !== 'XM003' || /\.xml$/i.test(source)) throw error;
    console.error(`Reading it as HTML, since it is not XML: ${error.message.split('\n')[0]}`);
    return read(DIRTY_HTML);
  }
}

function printRanking(title: string, counts: Dict<string, number>): void {
  const rows = rank(counts);
  const top = rows.slice(0, SHOWN);
  const width = Math.max(...top.map(([name]) => name.length));
  console.log(`\nMost common ${title}, of ${rows.length} different\n`);
  for (const [name, count] of top) {
    const bar = '█'.repeat(Math.ceil((count / top[0][1]) * BAR_WIDTH));
    console.log(`  ${name.padEnd(width)} ${String(count).padStart(7)} ${bar}`);
  }
}
