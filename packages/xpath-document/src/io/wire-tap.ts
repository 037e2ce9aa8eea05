import { nodeZlib } from '../location/platform.js';
import { outputLimit } from './gzip.js';
import { ByteCollector } from './resource.js';

interface Handler {
  onData?(chunk: Uint8Array): boolean;
}

interface Dispatcher {
  dispatch(request: unknown, handler: Handler): boolean;
}

/** The low bits of the first byte of a zlib header (RFC 1950 §2.2). */
const DEFLATE_METHOD = 8;

/**
 * Node's `fetch` unpacks half of a compressed body without complaint. This watches the bytes as they arrive, through
 * its `dispatcher` option, to check them afterwards. It leaves the request to the global dispatcher, proxy and all.
 */
export class WireTap implements Dispatcher {
  private readonly maxBytes: number;
  private raw: ByteCollector | null = null;
  private coding: string | undefined;

  /**
   * `null` unless `fetch` is Node's own, of a known version, and its dispatcher is in reach, which in Jest it is not.
   * A wrapper may bring a dispatcher of its own, such as a proxy's, and this one must not displace it.
   */
  static create(maxBytes: number): WireTap | null {
    const isOwn = String(globalThis.fetch).includes('internal/deps/undici');
    // Node loads undici, which sets the dispatcher, when one of its classes is first named.
    const isKnown = isOwn && /^[67]\./.test(globalThis.process.versions.undici ?? '') && typeof Response === 'function';
    return isKnown && globalDispatcher() !== undefined ? new WireTap(maxBytes) : null;
  }

  private constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  dispatch(request: unknown, handler: Handler): boolean {
    const { onData } = handler;
    const raw = new ByteCollector(this.maxBytes);
    this.raw = raw;
    if (onData !== undefined) {
      handler.onData = (chunk) => {
        // A chunk may be a view of a buffer that is used again.
        if (this.raw === raw && !raw.add(new Uint8Array(chunk))) this.raw = null;
        return onData.call(handler, chunk);
      };
    }
    return (globalDispatcher() as Dispatcher).dispatch(request, handler);
  }

  /** Hears how the last response is compressed. If it is not, there is nothing to keep. */
  expect(contentEncoding: string | null): void {
    this.coding = contentEncoding?.toLowerCase().match(/\b(gzip|deflate|br)\s*$/)?.[1];
    if (this.coding === undefined) this.raw = null;
  }

  /** Throws if that response's body, which has been read, stops in the middle of its compression. */
  assertWhole(): void {
    const { coding } = this;
    const zlib = nodeZlib();
    const bytes = this.raw?.join();
    if (zlib === undefined || bytes === undefined || bytes.length === 0) return;
    // Some servers send deflate without its header.
    const isRaw = coding === 'deflate' && bytes[0] % 16 !== DEFLATE_METHOD;
    const unpack = coding === 'br' ? zlib.brotliDecompressSync : isRaw ? zlib.inflateRawSync : zlib.unzipSync;
    try {
      unpack(bytes, outputLimit(this.maxBytes));
    } catch (error) {
      // `fetch` has reported any other damage.
      if ((error as { code?: unknown }).code === 'Z_BUF_ERROR') throw new Error(`its ${coding} body is cut short`);
    }
  }
}

function globalDispatcher(): Dispatcher | undefined {
  return (globalThis as unknown as Record<symbol, Dispatcher>)[Symbol.for('undici.globalDispatcher.1')];
}
