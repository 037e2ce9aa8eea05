import { compileLike } from '../catalog/like.js';
import type { Outcome, VacuumJob } from '../worker/protocol.js';
import { count, printable } from './text.js';

const MOST_SHOWN = 30;

/** Says which pattern matched nothing, and lists the names that it could have matched, likeliest first. */
export function noMatchHint({ tablePattern, indexPattern }: VacuumJob, names: Outcome['names']): string {
  if (names.length === 0) return 'the database has no tables';
  const isTable = compileLike(tablePattern);
  const indexes = names.filter(({ table }) => isTable(table)).map(({ index }) => index);
  if (indexes.length > 0) {
    return `no index of ${tablePattern} matches ${indexPattern}. The indexes are:${list(indexes, indexPattern)}`;
  }
  const tables = [...new Set(names.map(({ table }) => table))];
  const rule = 'Names have three parts and are case-sensitive';
  return `no table matches ${tablePattern}. ${rule}. The tables are:${list(tables, tablePattern)}`;
}

function list(names: string[], pattern: string): string {
  const isNear = compileLike(`%${pattern.toLowerCase()}%`);
  const sorted = names.toSorted((a, b) => Number(isNear(b.toLowerCase())) - Number(isNear(a.toLowerCase())));
  const lines = sorted.slice(0, MOST_SHOWN).map(printable);
  if (sorted.length > MOST_SHOWN) lines.push(`and ${count(sorted.length - MOST_SHOWN)} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}
