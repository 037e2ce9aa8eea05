import { putNumbers } from '../digits/keys.js';
import { rankKeys } from '../digits/rank.js';
import { releaseWorkspace, takeWorkspace, type Workspace } from '../digits/workspace.js';
import { Kind, kindOf, type SortKey } from './order.js';
import { Ordering } from './ordering.js';
import { sortStrings } from './strings.js';

/** Vectors of up to this many items are sorted a column at a time. Comparing longer ones reads less of them. */
const FEW_COLUMNS = 4;

/**
 * Gives each key's index after a stable sort, or nothing if the keys are in order already. Unless all are
 * numbers, they are split by kind, and each kind is sorted its own way.
 */
export function rankSortKeys(workspace: Workspace, keys: SortKey[], ascending: boolean): Int32Array | undefined {
  if (putNumbers(workspace, keys)) return rankKeys(workspace, ascending);
  const ordering = new Ordering(keys, ascending);
  if (ordering.isSorted()) return undefined;
  ordering.sortBy(0, keys.length, kindOf, (start, end, kind) => sortKind(ordering, start, end, kind));
  const { order } = ordering;
  const ranks = workspace.low;
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

function sortKind(ordering: Ordering, start: number, end: number, kind: Kind): void {
  switch (kind) {
    case Kind.Numeric:
      ordering.sortBy(start, end, Number, (from, to, value) => {
        // Only here can bigints that differ round to the same number.
        if (Math.abs(value) > Number.MAX_SAFE_INTEGER) ordering.sortByComparing(from, to);
      });
      break;
    case Kind.Instant:
      ordering.sortBy(start, end, (date: Date) => date.getTime());
      break;
    case Kind.Text:
      sortStrings(ordering, start, end);
      break;
    case Kind.Vector:
      ordering.sortBy(
        start,
        end,
        (vector: SortKey[]) => vector.length,
        (from, to, length) => sortVectors(ordering, from, to, length),
      );
  }
}

/** Sorts vectors of one length: by the last column first, as each stable sort keeps the work of the one before. */
function sortVectors(ordering: Ordering, start: number, end: number, length: number): void {
  const vectors = () => ordering.keysIn<SortKey[]>(start, end);
  if (length > FEW_COLUMNS || vectors().some((vector) => vector.some(Array.isArray))) {
    ordering.sortByComparing(start, end);
    return;
  }
  for (let column = length - 1; column >= 0; column--) {
    const items = vectors().map((vector) => vector[column]);
    const workspace = takeWorkspace(items.length);
    const ranks = rankSortKeys(workspace, items, ordering.ascending);
    if (ranks) ordering.move(start, end, ranks);
    releaseWorkspace(workspace);
  }
}
