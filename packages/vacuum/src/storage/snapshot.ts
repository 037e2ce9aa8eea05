import { corrupt } from '../errors.js';
import { checkReservedBytes, FILE_HEADER_SIZE, type Header, parseHeader } from '../format/header.js';
import type { Pages } from '../format/pages.js';
import type { Connection } from './driver.js';
import type { MainFile } from './main-file.js';

/** The database as one transaction sees it. It remembers each page that it has read. */
export class Snapshot implements Pages {
  readonly header: Header;
  /** Two snapshots have the same epoch only if no other connection committed between them. */
  readonly epoch: number;
  private readonly fetched = new Map<number, Buffer>();
  private readonly used = new Set<number>();

  constructor(
    private readonly connection: Connection,
    private readonly file: MainFile,
  ) {
    const [pageCount] = connection.pragma('page_count');
    const [first] = connection.read([1]);
    this.fetched.set(1, first);
    this.header = parseHeader(first, pageCount);
    [this.epoch] = connection.pragma('data_version');
  }

  read(page: number): Buffer {
    const bytes = this.peek(page);
    this.used.add(page);
    return bytes;
  }

  /** The same state, for reads that a plan does not rest on. `confirms` passes over them. */
  aside(): Pages {
    return { header: this.header, read: (page) => this.peek(page), prefetch: (pages) => this.prefetch(pages) };
  }

  prefetch(pages: readonly number[]): void {
    const wanted = pages.filter((page) => page >= 1 && page <= this.header.pageCount && !this.fetched.has(page));
    if (wanted.length === 0) return;
    this.file.read(wanted, this.header, this.epoch, this.fetched);
    const rest = wanted.filter((page) => !this.fetched.has(page));
    for (const [index, bytes] of this.connection.read(rest).entries()) this.fetched.set(rest[index], bytes);
  }

  /**
   * Whether a plan made from `earlier` still holds: the schema and every page that it read are the same. The file
   * header, which most commits change, is no part of a plan.
   */
  confirms(earlier: Snapshot): boolean {
    if (this.header.schemaCookie !== earlier.header.schemaCookie) return false;
    if (this.epoch === earlier.epoch) return true;
    const pages = [...earlier.used];
    this.prefetch(pages);
    const bodyOf = (page: number, bytes: Buffer) => (page === 1 ? bytes.subarray(FILE_HEADER_SIZE) : bytes);
    return pages.every((page) => {
      const bytes = this.fetched.get(page);
      return bytes && bodyOf(page, bytes).equals(bodyOf(page, earlier.peek(page)));
    });
  }

  private peek(page: number): Buffer {
    if (!this.fetched.has(page)) this.prefetch([page]);
    const bytes = this.fetched.get(page);
    if (!bytes) throw corrupt(`it refers to page ${page}, but has ${this.header.pageCount}`);
    checkReservedBytes(this.header, page, bytes);
    return bytes;
  }
}
