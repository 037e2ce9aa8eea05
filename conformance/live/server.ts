import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onPath } from '../support/on-path.js';

/** A throw-away Virtuoso on loopback. */
export interface Server {
  /** A folder that the server may read and write. */
  readonly folder: string;
  /** Runs a script through isql and gives its output, error reports included. */
  run(sql: string): string;
  /** Runs a script that ends in a `select` of one number, and gives that number. Throws on any SQL error. */
  number(sql: string): number;
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 120_000;

export function virtuosoInstalled(): boolean {
  return ['virtuoso-t', 'isql-vt'].every((command) => onPath(command) !== undefined);
}

/** Starts Debian's `virtuoso-opensource-7-bin` on a free loopback port, with an empty database. */
export async function startServer(): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'virtuoso-'));
  const address = `127.0.0.1:${await freePort()}`;
  writeFileSync(join(folder, 'virtuoso.ini'), configuration(address));
  const child = spawn('virtuoso-t', ['+foreground', '+configfile', 'virtuoso.ini'], { cwd: folder });
  const closed = once(child, 'close');
  const discard = () => {
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', discard);

  await new Promise<void>((resolve, reject) => {
    let log = '';
    const fail = () => reject(new Error(`Virtuoso did not start:\n${log}`));
    setTimeout(fail, START_TIMEOUT_MS).unref();
    closed.then(fail, reject);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk;
        if (log.includes('Server online')) resolve();
      });
    }
  });

  const run = (sql: string) => isql(address, sql);
  return {
    folder,
    run,
    number(sql) {
      const output = run(sql);
      const last = output.match(/^-?\d[\d.e+-]*(?=\s*$)/gm)?.at(-1);
      if (last === undefined || output.includes('*** Error')) throw new Error(`Virtuoso gave no number:\n${output}`);
      return Number(last);
    },
    async stop() {
      process.off('exit', discard);
      discard();
      await closed;
    },
  };
}

function isql(address: string, sql: string): string {
  // The script goes on standard input, because the exec= argument turns '+' into a space.
  const { stdout, stderr, error } = spawnSync(
    'isql-vt',
    [address, 'dba', 'dba', 'VERBOSE=OFF', 'BANNER=OFF', 'PROMPT=OFF'],
    {
      input: `set macro_substitution off;\n${sql}\n`,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  if (error) throw error;
  return stdout + stderr;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function configuration(address: string): string {
  return `[Database]
DatabaseFile = main.db
ErrorLogFile = main.log
LockFile = main.lck
TransactionFile = main.trx
xa_persistent_file = main.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = ${address}
DisableUnixSocket = 1
DirsAllowed = ., ${tmpdir()}
NumberOfBuffers = 20000
CheckpointInterval = 0
SchedulerInterval = 0
`;
}
