import { badGzip } from '../errors/loading.js';
import { nodeZlib } from '../location/platform.js';
import type { Chunks } from './chunks.js';
import { isGzip } from './gzip.js';
import { joinBytes } from './resource.js';

const SIGNATURE_LENGTH = 2;
const UNPACKED_CHUNK = 65_536;

/** `write` resolves only when what it gave has been taken, so little is unpacked ahead, however well it was packed. */
interface Unpacker {
  write(bytes: Uint8Array): Promise<unknown>;
  end(): unknown;
  next(): Promise<{ done?: boolean | undefined; value?: Uint8Array | undefined }>;
  cancel(): void;
}

/** Unpacks a source that is gzip, and passes any other on. */
export async function unpackedChunks(caller: string, source: Chunks): Promise<Chunks> {
  let head = await source.read();
  while (typeof head === 'object' && head !== null && head.length < SIGNATURE_LENGTH) {
    const kept = Uint8Array.from(head);
    const more = (await source.read()) as Uint8Array | null;
    head = joinBytes([kept, more ?? new Uint8Array(0)]);
    if (more === null) break;
  }
  const unread = [head];
  const whole = { ...source, read: () => (unread.length > 0 ? Promise.resolve(unread.pop() ?? null) : source.read()) };
  return typeof head === 'object' && head !== null && isGzip(head) ? unpack(caller, whole) : whole;
}

function unpack(caller: string, source: Chunks): Chunks {
  const unpacker = nodeUnpacker() ?? webUnpacker();
  let sourceFailure: unknown = null;
  let isClosed = false;

  async function pump(): Promise<void> {
    while (!isClosed) {
      const chunk = await source.read().catch((error) => {
        sourceFailure = error;
        return null;
      });
      if (chunk === null) break;
      await unpacker.write(chunk as Uint8Array);
    }
    await unpacker.end();
  }

  // What the unpacker has against its input comes out of `next` too.
  pump().catch(() => {});
  return {
    ...source,
    async read() {
      const { done, value } = await unpacker.next().catch((error) => {
        throw sourceFailure ?? badGzip(caller, source.uri, error);
      });
      if (done && sourceFailure !== null) throw sourceFailure;
      return done ? null : (value as Uint8Array);
    },
    close() {
      isClosed = true;
      unpacker.cancel();
      return source.close();
    },
  };
}

function nodeUnpacker(): Unpacker | undefined {
  const gunzip = nodeZlib()?.createGunzip({ chunkSize: UNPACKED_CHUNK });
  if (gunzip === undefined) return undefined;
  const output = gunzip[Symbol.asyncIterator]();
  gunzip.on('error', () => {});
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => gunzip.write(bytes, (error) => (error ? reject(error) : resolve(0)))),
    end: () => gunzip.end(),
    next: () => output.next(),
    cancel: () => gunzip.destroy(),
  };
}

function webUnpacker(): Unpacker {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const reader = readable.getReader();
  return {
    write: (bytes) => writer.write(Uint8Array.from(bytes)),
    end: () => writer.close(),
    next: () => reader.read(),
    cancel: () => void reader.cancel().catch(() => {}),
  };
}
