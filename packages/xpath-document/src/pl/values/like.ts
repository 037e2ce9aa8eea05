/** Any run of characters, the character that the last wildcard took, one of some characters, or a last search. */
type Piece = 'run' | 'again' | { readonly test: (character: string) => boolean; readonly isWild: boolean } | Search;

interface Search {
  readonly lowerCase: string;
}

// `**` and the rest; a run; an escape; a class, which may be left open; any other character.
const PIECE = /[%*]{2}(.*)|[%*]|\\(.?)|\[(\^?)(\]?[^\]]*)\]?|./gsu;

/** Compiles a pattern of Virtuoso's LIKE. A match takes at most the product of the two lengths. */
export function compileLike(pattern: string): (text: string) => boolean {
  let afterWild = false;
  const pieces = Array.from(pattern.matchAll(PIECE), ([whole, search, escaped, negation, members]): Piece => {
    if (search !== undefined) return { lowerCase: search.toLowerCase() };
    if (whole === '%' || whole === '*') return 'run';
    if (whole === '@' && afterWild) return 'again';
    if (whole !== '_' && members === undefined) return { test: (found) => found === (escaped ?? whole), isWild: false };
    afterWild = true;
    return { test: whole === '_' ? () => true : classTest(members, negation !== ''), isWild: true };
  });
  return (text) => matches(pieces, [...text]);
}

function classTest(members: string, isNegated: boolean): (character: string) => boolean {
  const code = (character: string) => character.codePointAt(0) as number;
  const ranges = Array.from(members.matchAll(/(.)(?:-(.))?/gsu), ([, from, to = from]) => [code(from), code(to)]);
  return (character) => ranges.some(([from, to]) => from <= code(character) && code(character) <= to) !== isNegated;
}

/** After a mismatch, only the last run need take one character more. */
function matches(pieces: readonly Piece[], text: readonly string[]): boolean {
  let [next, at, wild] = [0, 0, ''];
  let retry: [next: number, at: number, wild: string] | undefined;
  for (;;) {
    const piece = pieces[next++];
    if (piece === undefined) {
      if (at === text.length) return true;
    } else if (piece === 'run') {
      retry = [next, at, wild];
      continue;
    } else if (piece !== 'again' && 'lowerCase' in piece) {
      return text.slice(at).join('').toLowerCase().includes(piece.lowerCase);
    } else if (at < text.length && (piece === 'again' ? text[at] === wild : piece.test(text[at]))) {
      if (piece !== 'again' && piece.isWild) wild = text[at];
      at++;
      continue;
    }
    if (retry === undefined || ++retry[1] > text.length) return false;
    [next, at, wild] = retry;
  }
}
