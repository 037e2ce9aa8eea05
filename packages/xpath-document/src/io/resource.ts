import type { Settings } from '../options/settings.js';

/** What to read, and on whose word. */
export interface Target {
  /** The function's name, for messages. */
  readonly caller: string;
  readonly url: URL;
  /** The prefixes that the URL and its redirects must stay within, or `null` if the caller wrote it. */
  readonly within: readonly string[] | null;
  readonly settings: Settings;
}

/** What was read. */
export interface Resource {
  /** Where the bytes came from in the end, after any redirect. */
  readonly uri: string;
  readonly bytes: Uint8Array;
  /** The `charset` of its media type. */
  readonly charset: string | null;
  /** Its `Content-Type`, or that of a `data:` URL. */
  readonly mediaType?: string | null;
}

export function charsetOf(mediaType: string | null): string | null {
  return /;\s*charset\s*=\s*["']?([^\s;,"']+)/i.exec(mediaType ?? '')?.[1] ?? null;
}

/** Gathers chunks until they pass a limit. */
export class ByteCollector {
  private readonly chunks: Uint8Array[] = [];
  private length = 0;
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Whether the total is still within the limit. */
  add(chunk: Uint8Array): boolean {
    this.chunks.push(chunk);
    this.length += chunk.length;
    return this.length <= this.limit;
  }

  join(): Uint8Array {
    return this.chunks.length === 1 ? this.chunks[0] : joinBytes(this.chunks);
  }
}

/** Always a copy. */
export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
