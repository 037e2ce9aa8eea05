import { moveItems } from '../digits/move.js';
import { releaseWorkspace, takeWorkspace } from '../digits/workspace.js';
import { type Mover, sortByNumbers } from './numbers.js';
import { Kind, kindOf, type SortKey } from './order.js';
import { inputOrder, isSorted, keysIn, moveRange, type Ordering, sortBy, sortByComparing } from './ordering.js';
import { sortStrings } from './strings.js';

/** Vectors of up to this many items are sorted a column at a time. Comparing longer ones reads less of them. */
const FEW_COLUMNS = 4;
const FEW_VECTORS = 32;

/** Sorts stably by keys of any kind. Unless all are numbers, each kind is set apart and sorted its own way. */
export function sortByKeys(keys: SortKey[], ascending: boolean, move: Mover): void {
  if (sortByNumbers(keys, ascending, move)) return;
  const ordering = { keys, ascending, order: inputOrder(keys.length) };
  if (!sortByKind(ordering, 0, keys.length)) return;
  const { order } = ordering;
  const workspace = takeWorkspace(order.length);
  const ranks = workspace.low;
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  move(ranks);
  releaseWorkspace(workspace);
}

/** Sorts a range of keys of any kind. Returns `false` if it was in order already. */
export function sortByKind(ordering: Ordering, start: number, end: number): boolean {
  if (isSorted(ordering, start, end)) return false;
  const { keys, order } = ordering;
  const first = kindOf(keys[order[start]]);
  let alike = start + 1;
  while (alike < end && kindOf(keys[order[alike]]) === first) alike++;
  if (alike === end) sortKind(ordering, start, end, first);
  else sortBy(ordering, start, end, kindOf, (from, to, kind) => sortKind(ordering, from, to, kind));
  return true;
}

function sortKind(ordering: Ordering, start: number, end: number, kind: Kind): void {
  switch (kind) {
    case Kind.Numeric:
      sortBy(ordering, start, end, Number, (from, to, value) => {
        // Only here can bigints that differ round to the same number.
        if (Math.abs(value) > Number.MAX_SAFE_INTEGER) sortByComparing(ordering, from, to);
      });
      break;
    case Kind.Instant:
      sortBy(ordering, start, end, (date: Date) => date.getTime());
      break;
    case Kind.Text:
      sortStrings(ordering, start, end);
      break;
    case Kind.Vector:
      sortBy(
        ordering,
        start,
        end,
        (vector: SortKey[]) => vector.length,
        (from, to, length) => sortVectors(ordering, from, to, length),
      );
  }
}

/** Sorts vectors of one length: by the last column first, as each stable sort keeps the work of the one before. */
function sortVectors(ordering: Ordering, start: number, end: number, length: number): void {
  const columns = end - start > FEW_VECTORS && length <= FEW_COLUMNS && flatColumns(keysIn(ordering, start, end));
  if (!columns) {
    sortByComparing(ordering, start, end);
    return;
  }
  for (let column = columns.pop(); column; column = columns.pop()) {
    sortByKeys(column, ordering.ascending, (ranks) => {
      moveRange(ordering, start, end, ranks);
      for (const other of columns) moveItems(other, ranks);
    });
  }
}

/** The columns of vectors of one length, unless they hold vectors themselves. */
function flatColumns(vectors: SortKey[][]): SortKey[][] | undefined {
  const columns = Array.from(vectors[0], () => new Array<SortKey>(vectors.length));
  for (let row = 0; row < vectors.length; row++) {
    for (let column = 0; column < columns.length; column++) {
      const item = vectors[row][column];
      if (Array.isArray(item)) return undefined;
      columns[column][row] = item;
    }
  }
  return columns;
}
