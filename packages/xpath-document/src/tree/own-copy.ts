/** V8 copies shorter slices by itself. */
const MIN_SLICE = 13;

/** A string that does not keep its document alive, as a slice of the source would. */
export function ownCopy(text: string): string {
  // Slicing a concatenation first writes it out afresh.
  return text.length < MIN_SLICE ? text : ` ${text}`.slice(1);
}

export function ownItem<T>(item: T): T {
  return typeof item === 'string' ? (ownCopy(item) as T) : item;
}
