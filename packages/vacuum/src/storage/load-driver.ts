import { createRequire } from 'node:module';
import { noDriver, reasonOf } from '../errors.js';

export interface Statement {
  raw(isRaw: boolean): Statement;
  get(parameters: readonly unknown[]): unknown;
  run(parameters: readonly unknown[]): { changes: number };
}

export interface Database {
  readonly inTransaction: boolean;
  exec(sql: string): void;
  prepare(sql: string): Statement;
}

export interface Driver {
  Database: new (uri: string, options: object) => Database;
  /** Only from SQLite 3.47 on does `sqlite_dbpage` take an INSERT, which is also how the file is cut. */
  canInsert: boolean;
}

/** The prerelease has binaries for few platforms. The stable release, with SQLite 3.45, has them for nine. */
const PACKAGES = [
  { name: 'libsql', canInsert: true },
  { name: 'libsql-stable', canInsert: false },
];

let loaded: Driver | undefined;

/** The best driver that loads here. A process only ever has one, as two copies of SQLite break each other's locks. */
export function loadDriver(): Driver {
  if (loaded) return loaded;
  const failures: string[] = [];
  for (const { name, canInsert } of PACKAGES) {
    try {
      loaded = { Database: createRequire(import.meta.url)(name), canInsert };
      return loaded;
    } catch (error) {
      failures.push(`${name}: ${reasonOf(error).split('\n')[0]}`);
    }
  }
  throw noDriver(failures.join('; '));
}
