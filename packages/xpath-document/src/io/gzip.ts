import { badGzip, tooLarge } from '../errors/loading.js';
import { nodeZlib } from '../location/platform.js';
import { ByteCollector } from './resource.js';
import { perform, type Task } from './task.js';

/** The most that `maxOutputLength` may be in Node 20. */
const MAX_OUTPUT = 2 ** 32;

type Zlib = NonNullable<ReturnType<typeof nodeZlib>>;

export function outputLimit(maxBytes: number): { maxOutputLength: number } {
  return { maxOutputLength: Math.min(Math.ceil(maxBytes), MAX_OUTPUT) };
}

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
      ? unpackAtOnce(zlib, bytes, maxBytes)
      : yield* perform({ sync: refuseToWait, async: () => unpackAsStream(bytes, maxBytes) });
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ERR_BUFFER_TOO_LARGE') throw badGzip(caller, uri, error);
    result = null;
  }
  if (result === null) throw tooLarge(caller, uri, maxBytes);
  return result;
}

function unpackAtOnce(zlib: Zlib, bytes: Uint8Array, maxBytes: number): Uint8Array {
  const result: unknown = zlib.gunzipSync(bytes, { ...outputLimit(maxBytes), info: true });
  const { buffer, engine } = result as { buffer: Uint8Array; engine: { bytesWritten: number } };
  // zlib takes a zero after a member for padding, and drops whatever follows it.
  if (bytes.subarray(engine.bytesWritten).some((byte) => byte !== 0)) throw new Error('more data follows its end');
  return buffer;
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
