import { badGzip, tooLarge } from '../errors/loading.js';
import { nodeZlib } from '../location/platform.js';
import { ByteCollector } from './resource.js';
import { perform, type Task } from './task.js';

/** The most that `maxOutputLength` may be in Node 20. */
export const MAX_OUTPUT = 2 ** 32;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks bytes that are gzip, and passes others on. Both unpackers check the length and the CRC. */
export function* unpacked(caller: string, uri: string | null, bytes: Uint8Array, maxBytes: number): Task<Uint8Array> {
  if (!isGzip(bytes)) return bytes;
  let result: Uint8Array | null;
  try {
    const zlib = nodeZlib();
    result = zlib
      ? zlib.gunzipSync(bytes, { maxOutputLength: Math.min(Math.ceil(maxBytes), MAX_OUTPUT) })
      : yield* perform({ sync: refuseToWait, async: () => unpackAsStream(bytes, maxBytes) });
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ERR_BUFFER_TOO_LARGE') throw badGzip(caller, uri, error);
    result = null;
  }
  if (result === null) throw tooLarge(caller, uri, maxBytes);
  return result;
}

function refuseToWait(): never {
  throw new Error('on this platform only the asynchronous functions unpack, such as doc()');
}

/** `null` past the limit. */
async function unpackAsStream(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array | null> {
  const collector = new ByteCollector(maxBytes);
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream('gzip'));
  const reader = stream.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (!collector.add(part.value)) return reader.cancel().then(() => null);
  }
  return collector.join();
}
