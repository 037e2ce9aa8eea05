import { nodeZlib } from '../location/platform.js';
import { MAX_OUTPUT } from './gzip.js';
import { ByteCollector } from './resource.js';

interface Handler {
  onData?(chunk: Uint8Array): boolean;
}

interface Dispatcher {
  dispatch(request: unknown, handler: Handler): boolean;
}

/**
 * Node's `fetch` unpacks half of a compressed body without complaint. This watches the bytes as they arrive, through
 * its `dispatcher` option, to check them afterwards. It leaves the request to the global dispatcher, proxy and all.
 */
export class WireTap implements Dispatcher {
  private readonly maxBytes: number;
  private raw: ByteCollector | null = null;

  /** `null` unless `fetch` is a known version of undici, and its dispatcher is in reach, which in Jest it is not. */
  static create(maxBytes: number): WireTap | null {
    // Node loads undici, which sets the dispatcher, when one of its classes is first named.
    const isKnown = /^[67]\./.test(globalThis.process?.versions?.undici ?? '') && typeof Response === 'function';
    return isKnown && globalDispatcher() !== undefined ? new WireTap(maxBytes) : null;
  }

  private constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  dispatch(request: unknown, handler: Handler): boolean {
    const { onData } = handler;
    const raw = new ByteCollector(this.maxBytes);
    let hasRoom = true;
    this.raw = raw;
    if (onData !== undefined) {
      handler.onData = function (chunk) {
        // A chunk may be a view of a buffer that is used again.
        if (hasRoom) hasRoom = raw.add(new Uint8Array(chunk));
        return onData.call(this, chunk);
      };
    }
    return (globalDispatcher() as Dispatcher).dispatch(request, handler);
  }

  /** Throws if the last response's body, which has been read, stops in the middle of its compression. */
  assertWhole(contentEncoding: string | null): void {
    const zlib = nodeZlib();
    const coding = contentEncoding?.toLowerCase().match(/\b(gzip|deflate|br)\s*$/)?.[1];
    const bytes = coding && this.raw?.join();
    if (zlib === undefined || !bytes || bytes.length === 0) return;
    try {
      const unpack = coding === 'br' ? zlib.brotliDecompressSync : zlib.unzipSync;
      unpack(bytes, { maxOutputLength: Math.min(Math.ceil(this.maxBytes), MAX_OUTPUT) });
    } catch (error) {
      // `fetch` has reported any other damage, and also takes deflate without a header.
      if ((error as { code?: unknown }).code === 'Z_BUF_ERROR') throw new Error(`its ${coding} body is cut short`);
    }
  }
}

function globalDispatcher(): Dispatcher | undefined {
  return (globalThis as unknown as Record<symbol, Dispatcher>)[Symbol.for('undici.globalDispatcher.1')];
}
