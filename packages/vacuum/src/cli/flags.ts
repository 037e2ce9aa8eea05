import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { compileLike } from '../catalog/like.js';
import { reasonOf } from '../errors.js';
import { MAGIC } from '../format/header.js';
import { RANGES } from '../functions/arguments.js';
import type { VacuumOptions } from '../types.js';
import { printable } from './text.js';

const QUALIFIER = 'DB.DBA.';

const FLAGS = {
  stats: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  shrink: { type: 'boolean' },
  'no-compact': { type: 'boolean' },
  'min-gain': { type: 'string' },
  'max-time-ms': { type: 'string' },
  'max-lock-ms': { type: 'string' },
  'max-log-bytes': { type: 'string' },
  'lock-share': { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
  v: { type: 'boolean', short: 'v' },
} as const;

const SIZE_UNITS = [...'kmgt'].flatMap((letter, at): [string, number][] => [
  [letter, 1000 ** (at + 1)],
  [`${letter}b`, 1000 ** (at + 1)],
  [`${letter}ib`, 1024 ** (at + 1)],
]);
const SIZE = { wanted: 'a size above 0, such as 64MB or 1GiB', units: new Map([['b', 1], ...SIZE_UNITS]) };
const TIME = {
  wanted: 'a time above 0, such as 250ms, 30s, 5m or 1h',
  units: new Map(Object.entries({ ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 })),
};
const SHARE = { wanted: 'a fraction up to 1 or a percentage, such as 0.1 or 10%', units: new Map([['%', 0.01]]) };

const QUANTITIES = [
  ['min-gain', 'minGain', SHARE],
  ['max-time-ms', 'maxTimeMs', TIME],
  ['max-lock-ms', 'maxLockMs', TIME],
  ['max-log-bytes', 'maxLogBytes', SIZE],
  ['lock-share', 'lockShare', SHARE],
] as const;

export class UsageError extends Error {}

/** What the command was asked for. */
export type Order =
  | { action: 'help' }
  | { action: 'version' }
  | { action: 'stats'; json: boolean; file: string }
  | { action: 'vacuum'; json: boolean; file: string; table?: string; index?: string; options: VacuumOptions };

export function readOrder(args: string[]): Order {
  const { values, positionals } = parse(args);
  if (values.help) return { action: 'help' };
  if (values.version || values.v) return { action: 'version' };
  const [file, table, index] = positionals;
  const json = values.json ?? false;
  if (file === undefined) throw new UsageError('no FILE given');
  const other = positionals.slice(1).find((name) => name !== file && isDatabase(name));
  if (other) throw new UsageError(`it takes one database at a time, and ${printable(other)} is a file, not a table`);
  if (positionals.length > 3) {
    throw new UsageError('too many arguments; quote patterns to keep the shell from expanding them');
  }
  if (values.stats) {
    const isAlone = table === undefined && Object.keys(values).every((flag) => flag === 'stats' || flag === 'json');
    if (!isAlone) throw new UsageError('--stats looks at the whole file, and takes only FILE and --json');
    return { action: 'stats', json, file };
  }
  const options: VacuumOptions = { dryRun: values['dry-run'], shrink: values.shrink, compact: !values['no-compact'] };
  for (const [flag, option, { wanted, units }] of QUANTITIES) {
    const text = values[flag];
    if (text === undefined) continue;
    const value = quantity(text, units);
    if (!RANGES[option].holds(value)) throw new UsageError(`--${flag} takes ${wanted}, not "${printable(text)}"`);
    options[option] = value;
  }
  return { action: 'vacuum', json, file, table: table && qualify(table), index, options };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(reasonOf(error).split(/\.\s/)[0]);
  }
}

/** Gives `NaN` for anything but a number with one of the units, or with none. */
function quantity(text: string, units: ReadonlyMap<string, number>): number {
  const [, number, unit] = /^(\d+(?:\.\d*)?|\.\d+) ?(\D*)$/.exec(text) ?? [];
  return Number(number) * (unit ? (units.get(unit.toLowerCase()) ?? Number.NaN) : 1);
}

/** A pattern is for a bare name if no start of it matches the qualifier, as it could then match no three-part name. */
function qualify(pattern: string): string {
  const ends = Array.from({ length: Math.min(pattern.length, 100) }, (_, at) => at + 1);
  return ends.some((end) => compileLike(pattern.slice(0, end))(QUALIFIER)) ? pattern : QUALIFIER + pattern;
}

function isDatabase(name: string): boolean {
  if (/\.(db3?|sqlite3?)$/i.test(name) && qualify(name) !== name) return true;
  try {
    if (!statSync(name).isFile()) return false;
    const start = Buffer.alloc(MAGIC.length);
    const descriptor = openSync(name, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
    return start.toString('latin1') === MAGIC;
  } catch {
    return false;
  }
}
