// The only file that calls the SQLite driver.
import { pathToFileURL } from 'node:url';
import {
  busy,
  cannotOpen,
  corrupt,
  diskFull,
  notADatabase,
  readOnly,
  reasonOf,
  unexpected,
  verify,
} from '../errors.js';
import { type Database, loadDriver, type Statement } from './load-driver.js';

/** One call into the driver costs as much as several pages, so pages travel in batches of these sizes. */
const BATCH_SIZES = [32, 8, 1];

const SELECT_PAGE = '(SELECT data FROM sqlite_dbpage WHERE pgno = ?)';

/** Enough that the pages read for a plan are still there when it is committed. */
const CACHE_KIB = 8 * 1024;

// SQLite's result codes. An extended code has the primary one in its low byte.
const Result = { busy: 5, locked: 6, readOnly: 8, corrupt: 11, full: 13, cantOpen: 14, protocol: 15, notADb: 26 };
const IOERR_WRITE = 778;
const IOERR_SHMSIZE = 4874;

/** A sound schema that needs an application's own version of a built-in function, or a build with higher limits. */
const FOREIGN_SCHEMA =
  /^malformed database schema .* - (wrong number of arguments|misuse of|non-deterministic|too many|Expression tree)/s;

/** A connection that reads and writes whole pages. Every failure is a `SqlError`. */
export class Connection {
  private readonly database: Database;
  private readonly statements = new Map<string, Statement>();
  private isLenient = false;

  /** Opens a file that exists. It touches nothing until the first statement. */
  constructor(path: string, mode: 'ro' | 'rw') {
    const { Database } = loadDriver();
    try {
      this.database = new Database(`${pathToFileURL(path).href}?mode=${mode}`, {});
    } catch (error) {
      throw cannotOpen('SQLite could not open the file', error);
    }
    // Old rows are rewritten here, so on macOS a sync must reach the disk, whatever the application asks for itself.
    this.run('PRAGMA wal_autocheckpoint = 0; PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON');
  }

  /** Settings that need the schema, and so may find the database busy. */
  configure(): void {
    this.run(`PRAGMA synchronous = FULL; PRAGMA cache_size = -${CACHE_KIB}; PRAGMA cache_spill = OFF`);
  }

  /** SQLite keeps its own parse of each cached b-tree page, which a page written from outside would contradict. */
  emptyCache(): void {
    this.run('PRAGMA shrink_memory');
  }

  run(sql: string): void {
    this.call(() => this.database.exec(sql));
  }

  /** The one row of a pragma that gives numbers. */
  pragma(name: string): number[] {
    return this.row(name, () => `PRAGMA ${name}`, []) as number[];
  }

  /** Not what the header says: SQLite also uses a log that it finds beside a file with a rollback journal. */
  hasLog(): boolean {
    const [mode] = this.row('journal_mode', () => 'PRAGMA journal_mode', []) as [string];
    return mode === 'wal';
  }

  /** Ends the transaction, unless an error already has. */
  rollback(): void {
    if (this.database.inTransaction) this.run('ROLLBACK');
  }

  read(pages: readonly number[]): Buffer[] {
    return batches(pages).flatMap((batch) => {
      const sql = () => `SELECT CAST(${this.joinPages(batch.length)} AS BLOB)`;
      const [joined] = this.row(`read ${batch.length}`, sql, batch) as [Buffer];
      const size = joined.length / batch.length;
      return batch.map((_, index) => joined.subarray(index * size, (index + 1) * size));
    });
  }

  write(pages: readonly (readonly [number, Buffer])[]): void {
    if (loadDriver().canInsert) for (const batch of batches(pages)) this.insert(batch);
    else for (const [page, bytes] of pages) this.update(page, bytes);
  }

  /** Cuts the file at the commit. This must be a transaction's last write, as any other cancels it. */
  truncate(pageCount: number): void {
    this.insert([[pageCount + 1, null]]);
  }

  /** `concat` copies each page once, but keeps it byte for byte only in UTF-8. */
  private joinPages(count: number): string {
    const [encoding] = this.row('encoding', () => 'PRAGMA encoding', []) as [string];
    return encoding === 'UTF-8' ? `concat(${Array(count).fill(SELECT_PAGE)})` : concatenation(count);
  }

  private insert(rows: readonly (readonly [number, Buffer | null])[]): void {
    const sql = () => `INSERT INTO sqlite_dbpage (pgno, data) VALUES ${rows.map(() => '(?, ?)')}`;
    this.call(() => this.statement(`write ${rows.length}`, () => this.database.prepare(sql())).run(rows.flat()));
  }

  private update(page: number, bytes: Buffer): void {
    const prepare = () => this.database.prepare('UPDATE sqlite_dbpage SET data = ? WHERE pgno = ?');
    const { changes } = this.call(() => this.statement('update', prepare).run([bytes, page]));
    verify(changes === 1, `page ${page} was not written`);
  }

  private row(key: string, sql: () => string, parameters: readonly number[]): unknown {
    return this.call(() => this.statement(key, () => this.database.prepare(sql()).raw(true)).get(parameters));
  }

  private call<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (this.isLenient || !FOREIGN_SCHEMA.test(reasonOf(error))) throw translate(error);
      this.isLenient = true;
      // This makes SQLite skip the definitions that it cannot load. Only their pages matter here.
      this.run('PRAGMA writable_schema = ON');
      return this.call(work);
    }
  }

  private statement(key: string, prepare: () => Statement): Statement {
    const statement = this.statements.get(key) ?? prepare();
    this.statements.set(key, statement);
    return statement;
  }
}

function batches<T>(items: readonly T[]): T[][] {
  const result: T[][] = [];
  let at = 0;
  for (const size of BATCH_SIZES) {
    for (; at + size <= items.length; at += size) result.push(items.slice(at, at + size));
  }
  return result;
}

/** `||` joins blobs byte for byte in any text encoding. Halving keeps copying low. */
function concatenation(count: number): string {
  return count === 1 ? SELECT_PAGE : `(${concatenation(count / 2)} || ${concatenation(count / 2)})`;
}

function translate(error: unknown): Error {
  const code = Number(Reflect.get(Object(error), 'rawCode'));
  if (code === IOERR_WRITE || code === IOERR_SHMSIZE) return diskFull(error);
  switch (code & 0xff) {
    case Result.busy:
    case Result.locked:
    case Result.protocol:
      return busy(error);
    case Result.readOnly:
      return readOnly(error);
    case Result.corrupt:
      return corrupt(reasonOf(error), error);
    case Result.full:
      return diskFull(error);
    case Result.cantOpen:
      return cannotOpen('SQLite could not open the file or its journal', error);
    case Result.notADb:
      return notADatabase(error);
    default:
      return unexpected(error);
  }
}
