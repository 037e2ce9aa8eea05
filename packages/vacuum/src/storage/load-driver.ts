import { createRequire } from 'node:module';
import { noDriver } from '../errors.js';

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
const PACKAGES = ['libsql', 'libsql-stable'];

let loaded: Driver | undefined;

/** The best driver that loads here. A process only ever has one, as two copies of SQLite break each other's locks. */
export function loadDriver(): Driver {
  if (loaded) return loaded;
  const failures = new Map<string, unknown>();
  for (const name of PACKAGES) {
    try {
      const Database: Driver['Database'] = createRequire(import.meta.url)(name);
      loaded = { Database, canInsert: minorVersion(new Database(':memory:', {})) >= 47 };
      return loaded;
    } catch (error) {
      failures.set(name, error);
    }
  }
  throw noDriver(failures);
}

/** Asked, not assumed: an override in the user's package.json can put either release under either name. */
function minorVersion(database: Database): number {
  const [version] = database.prepare('SELECT sqlite_version()').raw(true).get([]) as [string];
  return Number(version.split('.')[1]);
}
