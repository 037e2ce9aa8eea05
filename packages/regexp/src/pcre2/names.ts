import type { GroupNames } from '../syntax/groups.js';
import type { Instance } from './instance.js';

/** Reads the table of a compiled pattern, in which each entry is a group's number and then its name up to a zero. */
export function readNames(instance: Instance, code: number): GroupNames | undefined {
  const { exports, units } = instance;
  const first = exports._getMatchNameTable(code) >> 1;
  const size = exports._getMatchNameTableEntrySize(code);
  const entries = Array.from({ length: exports._getMatchNameCount(code) }, (_, index) => first + index * size);
  const names = new Map<string, number[]>();
  for (const entry of entries.sort((a, b) => units[a] - units[b])) {
    const name = instance.load(2 * (entry + 1), units.indexOf(0, entry + 1) - entry - 1);
    names.set(name, [...(names.get(name) ?? []), units[entry]]);
  }
  return names.size > 0 ? names : undefined;
}
