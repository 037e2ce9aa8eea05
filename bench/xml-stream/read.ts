// Reads one dump in a process of its own, so that the peak memory is the reader's: read.ts READER FILE RECORD BYTES
import { readFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { chunksOf } from './dumps.js';

export interface Reading {
  readonly records: number;
  readonly ms: number;
  readonly peakBytes: number;
}

type Reader = (chunks: AsyncIterable<Uint8Array>, record: string) => Promise<number>;

const READERS: Record<string, () => Promise<Reader>> = {
  async document_stream() {
    const { document_stream } = await import('@virtuoso-builtins/xpath-document');
    return async (chunks, record) => {
      let count = 0;
      for await (const node of document_stream(chunks, `/dump/${record}`))
        count += Number(node.getAttribute('id') !== null);
      return count;
    };
  },
  async saxes() {
    const { SaxesParser } = await import('saxes');
    return async (chunks, record) => {
      let count = 0;
      const parser = new SaxesParser();
      parser.on('opentag', ({ name, attributes }) => {
        count += Number(name === record && attributes.id !== undefined);
      });
      parser.on('text', () => {});
      parser.on('closetag', () => {});
      const decoder = new StringDecoder();
      for await (const chunk of chunks) parser.write(decoder.write(chunk));
      parser.close();
      return count;
    };
  },
};

const [name, file, record, bytes] = process.argv.slice(2);
const read = await READERS[name]();
const chunks = chunksOf(readFileSync(file), Number(bytes));
const start = performance.now();
const records = await read(chunks, record);
const reading: Reading = { records, ms: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 };
console.log(JSON.stringify(reading));
