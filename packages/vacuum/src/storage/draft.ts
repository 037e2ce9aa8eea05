import { FILE_HEADER_SIZE, Field, type Header, parseHeader } from '../format/header.js';
import type { Pages, WritablePages } from '../format/pages.js';

/** Cutting a page off the file is far less work than writing one, but the file system takes time over a long cut. */
export const CUTS_PER_WRITE = 8;

/** Changes held in memory on top of another state. */
export class Draft implements WritablePages {
  readonly written = new Map<number, Buffer>();
  private readonly copies = new Set<number>();
  private zeros: Buffer | undefined;
  private pageCount: number;

  constructor(readonly base: Pages) {
    this.pageCount = base.header.pageCount;
  }

  /** The header before the changes. */
  get header(): Header {
    return this.base.header;
  }

  /** The work of committing it, in pages written. */
  get cost(): number {
    return this.written.size + (this.header.pageCount - this.pageCount) / CUTS_PER_WRITE;
  }

  read(page: number): Buffer {
    return this.written.get(page) ?? this.base.read(page);
  }

  prefetch(pages: readonly number[]): void {
    this.base.prefetch(pages.filter((page) => !this.written.has(page)));
  }

  /** The bytes may be shared: the draft never changes them. */
  write(page: number, bytes: Buffer): void {
    this.written.set(page, bytes);
    this.copies.delete(page);
  }

  edit(page: number): Buffer {
    if (!this.copies.has(page)) this.write(page, Buffer.from(this.read(page)));
    this.copies.add(page);
    return this.read(page);
  }

  clear(page: number): void {
    this.zeros ??= Buffer.alloc(this.header.pageSize);
    this.write(page, this.zeros);
  }

  isCleared(page: number): boolean {
    return this.written.get(page) === this.zeros;
  }

  /** Takes on the pages of a plan whose base is known to match. Of its file header only the schema cookie counts. */
  adopt(plan: Draft): void {
    for (const [page, bytes] of plan.written) {
      if (page !== 1) this.write(page, bytes);
      else {
        bytes.copy(this.edit(1), FILE_HEADER_SIZE, FILE_HEADER_SIZE);
        this.edit(1).writeUInt32BE(bytes.readUInt32BE(Field.schemaCookie), Field.schemaCookie);
      }
    }
  }

  /** Drops every page after the first `pageCount`. */
  truncate(pageCount: number): void {
    this.pageCount = pageCount;
    this.edit(1).writeUInt32BE(pageCount, Field.pageCount);
    for (const page of this.written.keys()) if (page > pageCount) this.written.delete(page);
  }

  /** The state after the changes, header included. */
  result(): Pages {
    return {
      header: parseHeader(this.read(1), this.pageCount),
      read: (page) => this.read(page),
      prefetch: (pages) => this.prefetch(pages),
    };
  }
}
