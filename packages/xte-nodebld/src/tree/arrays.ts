/**
 * The first `length` items, at least one, of an array that is no longer needed. V8 learns whether the arrays of a
 * literal live long, and then spares them two copies by the garbage collector; for other arrays it does not.
 */
export function firstItems(items: unknown[], length: number): unknown[] {
  if (length === 1) return [items[0]];
  if (length === 2) return [items[0], items[1]];
  if (length === 3) return [items[0], items[1], items[2]];
  if (length === 4) return [items[0], items[1], items[2], items[3]];
  if (length === 5) return [items[0], items[1], items[2], items[3], items[4]];
  items.length = length;
  return items;
}
