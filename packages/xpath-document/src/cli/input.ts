import { pathToFileURL } from 'node:url';
import { tooLarge } from '../errors/loading.js';
import { Loader } from '../load/loader.js';
import { documentRequests, literalRequest, type Request } from '../load/request.js';
import { nodeAt, type XmlNode } from '../node/xml-node.js';
import type { ParseOptions } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';
import { STANDARD_INPUT } from './arguments.js';
import { COMMAND } from './messages.js';

/** Anything else is a file name, even with a colon, as in `backup-12:30.xml`. */
const URL_START = /^(file:|https?:|data:|[a-z][a-z\d+.-]+:\/\/)/i;

export interface Reading {
  readonly settings: Settings;
  readonly options: ParseOptions;
  readonly base: string | null;
  readonly standardInput: () => AsyncIterable<Uint8Array>;
}

/** As in any command, a file name is relative to the working folder, whatever the base. */
export function uriOf(input: string): string {
  return URL_START.test(input) ? input : pathToFileURL(input).href;
}

export async function loadInput(input: string, reading: Reading): Promise<XmlNode> {
  const { settings, options, base } = reading;
  const uri = uriOf(input);
  const requests =
    input === STANDARD_INPUT
      ? [await standardInputRequest(reading)]
      : documentRequests(settings, { caller: COMMAND, base, context: null, options }, [{ uri, from: null }]);
  const [tree] = await new Loader(settings).load(requests);
  return nodeAt(tree, 0);
}

/** Standard input stands in for a file, so its HTML links become relative to the base too. */
async function standardInputRequest({ settings, options, base, standardInput }: Reading): Promise<Request> {
  const request = literalRequest(COMMAND, await readAll(standardInput(), settings.maxBytes), base, options);
  return { ...request, linkBase: request.base };
}

async function readAll(stream: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(COMMAND, null, maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
