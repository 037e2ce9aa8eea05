/** V8 copies shorter slices by itself. */
const MIN_SLICE = 13;

/** A string that does not keep alive the longer one that it may have been cut from. */
export function ownCopy(text: string): string {
  // Slicing a concatenation first writes it out afresh.
  return text.length < MIN_SLICE ? text : ` ${text}`.slice(1);
}
