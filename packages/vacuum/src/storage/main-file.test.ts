// Every connection here is the driver's, as two copies of SQLite in one process do not see each other's locks.

import { truncateSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { JOURNALS, scratchFile, thinnedOrders, WAL } from '../../test/judge.js';
import { isWriteLocked } from '../../test/processes.js';
import { releasePages } from '../format/freelist.js';
import { parseHeader } from '../format/header.js';
import { mapLinks } from '../format/pointer-map.js';
import { Checkpointer } from './checkpointer.js';
import { Connection } from './driver.js';
import { MainFile } from './main-file.js';
import { Store } from './store.js';

afterEach(() => vi.restoreAllMocks());

async function open(setup: string) {
  const path = thinnedOrders({ rows: 1500, setup });
  const store = await Store.open(path, { writing: true, maxLockMs: 30, signal: new AbortController().signal });
  return { store, app: new Connection(path, 'rw') };
}

/** Checks that a snapshot gives every page as SQLite does, and counts the pages that it asked the driver for. */
function compare(store: Store, app: Connection, meanwhile = '') {
  return store.read((snapshot) => {
    const pages = Array.from({ length: snapshot.header.pageCount }, (_, index) => index + 1);
    const expected = app.read(pages);
    if (meanwhile) app.run(meanwhile);
    const read = vi.spyOn(Connection.prototype, 'read');
    snapshot.prefetch([...pages.filter((page) => page % 7 > 2).reverse(), 9, 9]);
    expect(pages.filter((page) => !snapshot.read(page).equals(expected[page - 1]))).toEqual([]);
    const asked = new Set(read.mock.calls.flat(2)).size;
    read.mockRestore();
    return asked;
  });
}

const CHANGE = 'UPDATE orders SET note = random()';

test.each(JOURNALS)('with %s, an idle file is read without the driver', async (_, setup) => {
  const { store, app } = await open(setup);
  expect(await compare(store, app)).toBe(0);
});

test("after another connection's commit, pages come from the driver until the log is empty again", async () => {
  const { store, app } = await open(WAL);
  app.run(CHANGE);
  expect(await compare(store, app)).toBeGreaterThan(50);
  await store.checkpoint();
  expect(await compare(store, app)).toBe(0);
});

test('a commit and a checkpoint in mid-transaction change nothing that it reads', async () => {
  const { store, app } = await open(WAL);
  expect(await compare(store, app, `${CHANGE}; PRAGMA wal_checkpoint(RESTART); ${CHANGE}`)).toBe(0);
});

test('the pages of our own commits come from the driver until the log is empty again', async () => {
  const { store, app } = await open(WAL);
  for (const page of [20, 30]) await store.write((draft) => draft.write(page, Buffer.alloc(4096, page)));
  expect(await compare(store, app)).toBe(2);
  await store.checkpoint();
  expect(await compare(store, app)).toBe(0);
});

test('under auto_vacuum = FULL, so do the pages that SQLite has moved at our commit', async () => {
  const { store, app } = await open(`PRAGMA auto_vacuum = FULL; ${WAL}`);
  await store.write((draft) => {
    releasePages(draft, [20]);
    mapLinks(draft, [{ page: 20, role: 2, parent: 0 }]);
  });
  expect(await compare(store, app)).toBeGreaterThan(2);
});

test("reading the file leaves SQLite's locks on it in place", async () => {
  const { store } = await open('');
  const isLocked = await store.write((_, snapshot) => {
    snapshot.read(20);
    return isWriteLocked(store.file.path);
  });
  expect(isLocked).toBe(true);
});

/** The start of a `-shm` file. */
const indexOf = (frames: number) =>
  Uint32Array.from({ length: 34 }, (_, word) => ({ 0: 3007000, 4: frames })[word] ?? 0);

test.each([
  ['an index and a file that are both empty', indexOf(0), '', true],
  ['an index that counts frames', indexOf(3), '', false],
  ['a file that holds frames', indexOf(0), 'frames', false],
  ['a blank index, which a reader may have no right to fill', '', '', false],
])('whether the log is empty, with %s', (_, index, log, isEmpty) => {
  const path = thinnedOrders({ rows: 1 });
  writeFileSync(`${path}-shm`, index);
  writeFileSync(`${path}-wal`, log);
  expect(new Checkpointer(path, new Connection(path, 'ro')).isEmpty()).toBe(isEmpty);
});

test("the lock-byte page, and pages past the file's end, are left to the driver", ({ skip }) => {
  skip(process.platform === 'win32', 'needs sparse files');
  const header = parseHeader(Buffer.alloc(100).fill(16, 16, 17), 0);
  const { lockPage, pageSize } = header;
  const path = scratchFile();
  writeFileSync(path, '');
  truncateSync(path, (lockPage + 2.5) * pageSize);
  const [file, pages] = [new MainFile(path), new Map()];
  file.noteWhole(1);
  file.read([lockPage - 1, lockPage, lockPage + 1, lockPage + 3], header, 1, pages);
  expect([...pages.keys()]).toEqual([lockPage - 1, lockPage + 1]);
});
