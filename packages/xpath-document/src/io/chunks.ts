import { SqlError } from '@virtuoso-builtins/types';
import { isBytes } from '@virtuoso-builtins/types/internal';
import * as errors from '../errors/loading.js';
import { badChunk, unreadableStream } from '../errors/streaming.js';
import { isHttp } from '../location/uri.js';
import { fileAccess } from './file.js';
import { MAX_DELAY, openHttp, unlessAborted } from './http.js';
import { readRaw } from './read.js';
import { charsetOf, type Target } from './resource.js';
import { runAsync } from './task.js';

const FILE_CHUNK = 262_144;

/** A source that is read only on demand. A chunk may be overwritten by the next read. */
export interface Chunks {
  /** Where it is in the end, after any redirect. */
  readonly uri: string | null;
  /** The `charset` of its media type. */
  readonly charset: string | null;
  /** The bytes that it will give, if that is known. */
  readonly size: number | null;
  /** `null` at the end. */
  read(): Promise<Uint8Array | string | null>;
  /** Never rejects, and does not wait for a read that is under way. */
  close(): Promise<void>;
}

/** What is asked of a web stream. Not every browser can iterate over one. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | string | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

interface NodeStream {
  on(event: 'error', listener: () => void): unknown;
  destroy(): unknown;
}

interface Reader {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  close(): unknown;
}

export function isStream(value: unknown): value is WebStream | AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && ('getReader' in value || Symbol.asyncIterator in value);
}

/** The chunks of a stream of the caller's. */
export function streamChunks(
  caller: string,
  signal: AbortSignal | null,
  stream: WebStream | AsyncIterable<unknown>,
): Chunks {
  const fail = (cause: unknown) => unreadableStream(caller, cause);
  try {
    return chunksOf(caller, signal, readerOf(stream), fail);
  } catch (error) {
    throw fail(error);
  }
}

/** Closes a stream of the caller's that will not be read after all. Never rejects. */
export async function closeUnread(stream: WebStream | AsyncIterable<unknown>): Promise<void> {
  await new Promise((resolve) => resolve(readerOf(stream).close())).catch(() => {});
}

/** The chunks at a URL that the policy has passed. */
export async function openChunks(target: Target): Promise<Chunks> {
  if (target.url.protocol === 'file:') return fileChunks(target);
  if (isHttp(target.url)) return httpChunks(target);
  const { uri, bytes, charset } = await runAsync(readRaw(target));
  const rest = [bytes];
  return { uri, charset, size: bytes.length, read: async () => rest.pop() ?? null, close: async () => {} };
}

async function fileChunks({ caller, url, settings }: Target): Promise<Chunks> {
  const { fs, file } = fileAccess(caller, url);
  const fail = (cause: unknown) => errors.unreadableFile(caller, url.href, file, cause);
  const rethrow = (cause: unknown) => Promise.reject(fail(cause));
  const stats = await fs.promises.stat(file).catch(rethrow);
  if (stats.isDirectory()) throw errors.notAFile(caller, url.href, file, 'a directory');
  const handle = await fs.promises.open(file, 'r').catch(rethrow);
  const buffer = new Uint8Array(FILE_CHUNK);
  const reader: Reader = {
    async next() {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, null);
      return { done: bytesRead === 0, value: buffer.subarray(0, bytesRead) };
    },
    close: () => handle.close(),
  };
  return {
    ...chunksOf(caller, settings.signal, reader, fail),
    uri: url.href,
    size: stats.isFile() ? stats.size : null,
  };
}

/** A download may take hours, and its reader may pause, so `timeoutMs` bounds each wait for the server. */
async function httpChunks(target: Target): Promise<Chunks> {
  const { caller, url, settings } = target;
  const { signal, timeoutMs } = settings;
  const deadline = new AbortController();
  const stop = signal === null ? deadline.signal : AbortSignal.any([signal, deadline.signal]);
  const fail = (cause: unknown) => errors.connectionFailed(caller, url.href, cause);

  async function inTime<T>(start: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => deadline.abort(), Math.min(timeoutMs, MAX_DELAY));
    try {
      return await unlessAborted(stop, start);
    } catch (error) {
      if (signal?.aborted) throw errors.aborted(caller, signal.reason);
      if (deadline.signal.aborted) throw errors.timedOut(caller, url.href, timeoutMs);
      throw error instanceof SqlError ? error : fail(error);
    } finally {
      clearTimeout(timer);
    }
  }

  const { url: found, response } = await inTime(() => openHttp(target, stop));
  const { headers, body } = response;
  const source = body === null ? { next: async () => ({ done: true }), close() {} } : webReader(body);
  return {
    ...chunksOf(caller, signal, { next: () => inTime(source.next), close: source.close }, fail),
    uri: found.href,
    charset: charsetOf(headers.get('content-type')),
    size: headers.has('content-encoding') ? null : Number(headers.get('content-length')) || null,
  };
}

function readerOf(stream: WebStream | AsyncIterable<unknown>): Reader {
  return 'getReader' in stream ? webReader(stream) : iteratorReader(stream);
}

function webReader(stream: WebStream): Reader {
  const reader = stream.getReader();
  return { next: () => reader.read(), close: () => reader.cancel().finally(() => reader.releaseLock()) };
}

function iteratorReader(stream: AsyncIterable<unknown> & Partial<NodeStream>): Reader {
  const iterator = stream[Symbol.asyncIterator]();
  let isBetweenReads = false;
  return {
    async next() {
      isBetweenReads = false;
      const result = await iterator.next();
      isBetweenReads = true;
      return result;
    },
    close() {
      // Node's iterator ends its stream neither before the first read nor during one, which may last for ever.
      if (!isBetweenReads) {
        // A file that fails to open must not end the process.
        stream.on?.('error', () => {});
        stream.destroy?.();
      }
      return iterator.return?.();
    },
  };
}

function chunksOf(
  caller: string,
  signal: AbortSignal | null,
  reader: Reader,
  fail: (cause: unknown) => SqlError,
): Chunks {
  let isReading = false;
  let givesText: boolean | undefined;

  async function next(): ReturnType<Reader['next']> {
    isReading = true;
    try {
      return await reader.next();
    } finally {
      isReading = false;
    }
  }

  return {
    uri: null,
    charset: null,
    size: null,
    async read() {
      try {
        signal?.throwIfAborted();
        const { done, value } = await (signal === null ? next() : unlessAborted(signal, next));
        if (done) return null;
        givesText ??= typeof value === 'string';
        if (givesText ? typeof value === 'string' : isBytes(value)) return value as Uint8Array | string;
        throw badChunk(caller, value);
      } catch (error) {
        if (signal?.aborted) throw errors.aborted(caller, signal.reason);
        throw error instanceof SqlError ? error : fail(error);
      }
    },
    async close() {
      // A failure to close must not hide the records, or the error that led here.
      const closed = new Promise((resolve) => resolve(reader.close())).catch(() => {});
      if (!isReading) await closed;
    },
  };
}
