import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { content, JOURNALS, thinnedOrders } from '../../test/judge.js';
import { Connection } from './driver.js';

test.each(['UTF-8', 'UTF-16le', 'UTF-16be'])('pages are read byte for byte in %s', (encoding) => {
  const path = thinnedOrders({ setup: `PRAGMA encoding = '${encoding}'` });
  const pages = Array.from({ length: 75 }, (_, index) => index + 1);
  const expected = readFileSync(path).subarray(0, 75 * 4096);
  expect(Buffer.concat(new Connection(path, 'ro').read(pages)).equals(expected)).toBe(true);
});

test.skipIf(!CAN_SHRINK).each(JOURNALS)(
  'with %s, a truncation that is rolled back does not reach the next commit',
  (_, setup) => {
    const path = thinnedOrders({ setup });
    const [expected, { size }] = [content(path), statSync(path)];
    const connection = new Connection(path, 'rw');
    const [first] = connection.read([1]);
    connection.run('BEGIN IMMEDIATE');
    connection.write([[2, Buffer.alloc(4096)]]);
    connection.truncate(10);
    connection.rollback();
    connection.run('BEGIN IMMEDIATE; COMMIT; BEGIN IMMEDIATE');
    connection.write([[1, first]]);
    connection.run('COMMIT; PRAGMA journal_mode = DELETE');
    expect(statSync(path).size).toBe(size);
    expect(content(path)).toEqual(expected);
  },
);

test('any connection may be the one that checkpoints, so each asks for syncs that reach the disk', () => {
  const connection = new Connection(thinnedOrders({ rows: 9 }), 'rw');
  expect(['fullfsync', 'checkpoint_fullfsync'].flatMap((name) => connection.pragma(name))).toEqual([1, 1]);
});
