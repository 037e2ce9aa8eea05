import { compileLike } from '../catalog/like.js';
import { SCHEMA_TREE } from '../catalog/schema.js';
import type { Outcome, VacuumJob } from '../worker/protocol.js';
import { count, printable } from './text.js';

const MOST_SHOWN = 30;

/** `isName` is for a pattern without wildcards. A `_` does not count as one, since so many names have it. */
export interface Miss {
  isName: boolean;
  hint: string;
}

/** Says which pattern matched nothing, and lists the names that it could have matched, likeliest first. */
export function findMiss({ tablePattern, indexPattern }: VacuumJob, names: Outcome['names']): Miss | undefined {
  const [isTable, isIndex] = [compileLike(tablePattern), compileLike(indexPattern)];
  const indexes = [...names, SCHEMA_TREE].filter(({ table }) => isTable(table)).map(({ index }) => index);
  if (indexes.some(isIndex)) return undefined;
  const pattern = indexes.length > 0 ? indexPattern : tablePattern;
  const isName = !/[%*[]/.test(pattern.replace(/\\./gs, ''));
  if (names.length === 0) return { isName, hint: 'the database has no tables' };
  if (indexes.length > 0) {
    return {
      isName,
      hint: `no index of ${tablePattern} matches ${pattern}. The indexes are:${list(indexes, pattern)}`,
    };
  }
  const tables = list([...new Set(names.map(({ table }) => table))], pattern.replace(/^DB\.DBA\./, ''));
  return { isName, hint: `no table matches ${pattern}. Names are case-sensitive. The tables are:${tables}` };
}

function list(names: string[], pattern: string): string {
  const isNear = compileLike(`%${pattern.toLowerCase()}%`);
  const sorted = names.toSorted((a, b) => Number(isNear(b.toLowerCase())) - Number(isNear(a.toLowerCase())));
  const lines = sorted.slice(0, MOST_SHOWN).map(printable);
  if (sorted.length > MOST_SHOWN) lines.push(`and ${count(sorted.length - MOST_SHOWN)} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}
