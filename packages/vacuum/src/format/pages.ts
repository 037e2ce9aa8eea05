import type { Header } from './header.js';

/** One consistent state of the database. */
export interface Pages {
  readonly header: Header;
  /** The page's bytes, which the caller must not change. */
  read(page: number): Buffer;
  /** Says that these pages are about to be read, which is faster together. */
  prefetch(pages: readonly number[]): void;
}

/** A state that is being changed. */
export interface WritablePages extends Pages {
  write(page: number, bytes: Buffer): void;
  /** The page's bytes, to change in place. */
  edit(page: number): Buffer;
  /** Fills the page with zeros. */
  clear(page: number): void;
}
