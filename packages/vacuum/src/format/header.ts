// Section numbers in this folder are those of "Database File Format", https://www.sqlite.org/fileformat2.html.
import { checksummed } from '../errors.js';

/** 1.3: the first bytes of page 1. */
export const FILE_HEADER_SIZE = 100;

/** 1.3.1: how every database starts. */
export const MAGIC = 'SQLite format 3\0';

export const LARGEST_PAGE = 65536;

/** 1.3: offsets in the file header. */
export const Field = {
  pageSize: 16,
  writeVersion: 18,
  reservedBytes: 20,
  pageCount: 28,
  firstTrunk: 32,
  freeCount: 36,
  schemaCookie: 40,
  largestRoot: 52,
  textEncoding: 56,
  incrementalVacuum: 64,
} as const;

/** 1.3.3: the write version of a WAL database. Anything higher must not be written. */
export const WAL_VERSION = 2;

const LOCK_BYTE_OFFSET = 2 ** 30;
const ENCODINGS = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'] as const;

export interface Header {
  pageSize: number;
  /** The page size less the reserved bytes. */
  usableSize: number;
  pageCount: number;
  writeVersion: number;
  firstTrunk: number;
  freeCount: number;
  schemaCookie: number;
  autoVacuum: 'none' | 'full' | 'incremental';
  encoding: (typeof ENCODINGS)[number];
  /** 1.4: the page that SQLite never uses, in a file long enough to have it. */
  lockPage: number;
}

/** Reads page 1's header. The page count comes from SQLite, as the stored one can be out of date (1.3.7). */
export function parseHeader(page: Buffer, pageCount: number): Header {
  const stored = page.readUInt16BE(Field.pageSize);
  const pageSize = stored === 1 ? LARGEST_PAGE : stored;
  const mode = page.readUInt32BE(Field.incrementalVacuum) === 0 ? 'full' : 'incremental';
  return {
    pageSize,
    usableSize: pageSize - page[Field.reservedBytes],
    pageCount,
    writeVersion: page[Field.writeVersion],
    firstTrunk: page.readUInt32BE(Field.firstTrunk),
    freeCount: page.readUInt32BE(Field.freeCount),
    schemaCookie: page.readUInt32BE(Field.schemaCookie),
    autoVacuum: page.readUInt32BE(Field.largestRoot) === 0 ? 'none' : mode,
    encoding: ENCODINGS[page.readUInt32BE(Field.textEncoding) & 3],
    lockPage: LOCK_BYTE_OFFSET / pageSize + 1,
  };
}

/** 1.3.4: throws if an extension keeps data at the end of a page, which a change to the page would make wrong. */
export function checkReservedBytes({ usableSize, pageSize }: Header, page: number, bytes: Buffer): void {
  for (let at = usableSize; at < pageSize; at++) if (bytes[at] > 0) throw checksummed(page);
}
