// Plants a bug in each piece of code that makes pages. The checks before the commit must catch every one.

import { afterEach, expect, test, vi } from 'vitest';
import { CAN_SHRINK } from '../test/driver.js';
import { vacuumInProcess } from '../test/in-process.js';
import { content, execute, thinnedOrders } from '../test/judge.js';
import * as rebuilding from './compact/rebuild.js';
import * as encoding from './format/encode-page.js';
import * as freelist from './format/freelist.js';
import * as regrouping from './freelist/regroup.js';
import * as moving from './shrink/move-pages.js';
import { Draft } from './storage/draft.js';
import { Connection } from './storage/driver.js';

afterEach(() => vi.restoreAllMocks());

/** Replaces a function or method with one that is handed the original. */
function plant(owner, name, bug) {
  const original = owner[name];
  vi.spyOn(owner, name).mockImplementation(function (...args) {
    return bug(original.bind(this), ...args);
  });
}

const misencode = (change) => () =>
  plant(encoding, 'encodePage', (encode, draft, page) => encode(draft, { ...page, ...change(page) }));
const afterMoving = (spoil) => () =>
  plant(moving, 'movePages', (move, draft, moves) => move(draft, moves) ?? spoil(draft, moves));
const misfree = (change) => () =>
  plant(rebuilding, 'rebuild', (rebuild, ...args) => {
    const rebuilt = rebuild(...args);
    return { ...rebuilt, freed: change(rebuilt.freed, rebuilt.levels) };
  });
const misgroup = (change) => () =>
  plant(regrouping, 'regroup', (regroup, draft, retired, exchange) =>
    regroup(draft, retired, { ...exchange, ...change(exchange) }),
  );
const afterRegrouping = (spoil) => () =>
  plant(regrouping, 'regroup', (regroup, draft, ...rest) => {
    const result = regroup(draft, ...rest);
    spoil(draft, result);
    return result;
  });

async function expectCaught(plantBug, shrink: boolean) {
  const path = thinnedOrders();
  execute(path, 'CREATE TABLE big AS SELECT * FROM orders; CREATE TABLE last (n); DELETE FROM big');
  const expected = content(path);
  plantBug();
  await expect(vacuumInProcess(path, { shrink })).rejects.toMatchObject({ code: 'VA012' });
  expect(content(path)).toEqual(expected);
}

test.each([
  ['a dropped row', misencode(({ type, cells }) => type === 13 && { cells: cells.slice(1) })],
  ['index entries out of order', misencode(({ type, cells }) => type === 10 && { cells: cells.toReversed() })],
  ['children out of order', misencode(({ children }) => ({ children: children.toReversed() }))],
  ['wrong keys above the rows', misencode(({ type, cells }) => type === 5 && { cells: cells.map(() => cells[0]) })],
  ['a cell cut short', misencode(({ cells }) => ({ cells: cells.map((cell) => ({ ...cell, end: cell.end - 1 })) }))],
  [
    'a changed byte',
    () =>
      plant(encoding, 'encodePage', (encode, draft, page) => encode(draft, page) ?? draft.edit(page.number)[4090]++),
  ],
  ['a leaked page', misfree((freed) => freed.slice(1))],
  ['a page freed while in use', misfree((freed, levels) => [...freed, levels.at(-1)[0].number])],
  [
    'a page missing from the freelist',
    () => plant(freelist, 'releasePages', (release, draft, pages) => release(draft, pages.slice(1))),
  ],
  [
    'a write that does not arrive',
    () => plant(Connection.prototype, 'write', (write, pages) => write(pages.slice(0, -1))),
  ],
])('%s is never committed', (_, plantBug) => expectCaught(plantBug, false));

test.skipIf(!CAN_SHRINK).each([
  [
    'a changed byte in a moved page',
    afterMoving((draft, moves) => moves.length > 0 && draft.edit(moves[0].to)[4095]--),
  ],
  ['a moved page wiped out', afterMoving((draft, moves) => moves.length > 0 && draft.clear(moves[0].to))],
  ['a pointer left behind', afterMoving((draft) => draft.write(2, draft.base.read(2)))],
  [
    'a root left behind',
    afterMoving((draft, moves) => moves.some(({ role }) => role === 1) && draft.write(1, draft.base.read(1))),
  ],
  ['a slot left on the freelist', misgroup(({ taken }) => ({ taken: taken.slice(1) }))],
  ['a freed page left off the freelist', misgroup(({ released }) => ({ released: released.slice(1) }))],
  [
    'a page in use put on the freelist',
    misgroup(({ released }) => ({ released: released.map((page, at) => (at ? page : 2)) })),
  ],
  ['a chain that ends early', afterRegrouping((draft, { fresh }) => draft.edit(fresh[0].page).writeUInt32BE(0, 0))],
  [
    'a chain that goes round',
    afterRegrouping((draft, { fresh }) => draft.edit(fresh[0].page).writeUInt32BE(fresh[0].page, 0)),
  ],
  ['a page in use cleared with the trunks', afterRegrouping((draft) => draft.clear(2))],
  [
    'a slot that is filled but not taken',
    () =>
      plant(rebuilding, 'rebuild', (rebuild, ...args) => {
        const rebuilt = rebuild(...args);
        return { ...rebuilt, taken: rebuilt.taken.slice(1) };
      }),
  ],
  ['a schema cookie left as it was', afterMoving((draft) => draft.base.read(1).copy(draft.edit(1), 40, 40, 44))],
  ['a cut too deep', () => plant(Draft.prototype, 'truncate', (truncate, pageCount) => truncate(pageCount - 1))],
])('%s is never committed', (_, plantBug) => expectCaught(plantBug, true));
