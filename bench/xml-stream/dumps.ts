import { seededRandom } from 'virtuoso-builtins-conformance/random';
import { catalogue } from '../xml-parse/catalogue.js';

const BLOCK_BYTES = 4e6;
const CHUNK_BYTES = 65_536;

/** A kind of document: the name of its records, and some megabytes of them to repeat. */
export interface Dump {
  readonly record: string;
  block(): string;
}

export const DUMPS = {
  catalogue: {
    record: 'item',
    block: () => catalogue(BLOCK_BYTES).replace(/<\?xml.*\n<catalogue>\n|<\/catalogue>\n/g, ''),
  },
  map: { record: 'node', block: mapNodes },
} satisfies Record<string, Dump>;

/** Points as OpenStreetMap writes them: attributes only, and one in eight with a tag. */
function mapNodes(): string {
  const random = seededRandom(7);
  const below = (limit: number) => Math.floor(random() * limit);
  let text = '';
  while (text.length < BLOCK_BYTES) {
    const place = `lat="${(random() * 90).toFixed(7)}" lon="${(random() * 180).toFixed(7)}"`;
    const edit = `version="${1 + below(9)}" timestamp="2019-0${1 + below(9)}-14T08:15:00Z" changeset="${below(1e8)}"`;
    const rest = below(8) === 0 ? '>\n    <tag k="highway" v="crossing"/>\n  </node>' : '/>';
    text += `  <node id="${below(1e10)}" ${place} ${edit}${rest}\n`;
  }
  return text;
}

/** A document of at least so many bytes, in chunks as a file gives them, without one on disk. */
export async function* chunksOf(block: Uint8Array, bytes: number): AsyncGenerator<Uint8Array> {
  yield Buffer.from('<dump>\n');
  for (let sent = 0; sent < bytes; sent += block.length) {
    for (let start = 0; start < block.length; start += CHUNK_BYTES) yield block.subarray(start, start + CHUNK_BYTES);
  }
  yield Buffer.from('</dump>\n');
}
