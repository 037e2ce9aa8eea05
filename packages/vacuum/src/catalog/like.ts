/** Tests one character, or is `null` for "any run of characters". */
type Token = ((character: string) => boolean) | null;

/**
 * Compiles a pattern of Virtuoso's `LIKE`: `%` or `*`, `_`, `[a-z]`, `[^a-z]`, and `\` to escape. A `[` that is never
 * closed, and a `\` at the very end, stand for themselves.
 */
export function compileLike(pattern: string): (text: string) => boolean {
  const tokens = tokenize([...pattern]);
  return (text) => matches(tokens, [...text]);
}

function tokenize(pattern: string[]): Token[] {
  const tokens: Token[] = [];
  const lastBracket = pattern.lastIndexOf(']');
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '%' || character === '*') {
      if (tokens.at(-1) !== null) tokens.push(null);
    } else if (character === '_') {
      tokens.push(() => true);
    } else if (character === '[' && at < lastBracket) {
      const close = pattern.indexOf(']', at);
      tokens.push(characterClass(pattern.slice(at + 1, close)));
      at = close;
    } else {
      const literal = character === '\\' && at + 1 < pattern.length ? pattern[++at] : character;
      tokens.push((found) => found === literal);
    }
  }
  return tokens;
}

function characterClass(members: string[]): Token {
  const negated = members[0] === '^';
  const ranges: [number, number][] = [];
  for (let at = negated ? 1 : 0; at < members.length; at++) {
    const low = codeOf(members[at]);
    if (members[at + 1] === '-' && at + 2 < members.length) at += 2;
    ranges.push([low, codeOf(members[at])]);
  }
  return (found) => ranges.some(([low, high]) => codeOf(found) >= low && codeOf(found) <= high) !== negated;
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

/** Only the latest wildcard is ever retried, so no pattern takes exponential time. */
function matches(tokens: Token[], text: string[]): boolean {
  let next = 0;
  let retry: { next: number; at: number } | undefined;
  for (let at = 0; at < text.length; ) {
    const token: Token | undefined = tokens[next];
    if (token === null) {
      retry = { next: ++next, at };
    } else if (token?.(text[at])) {
      next++;
      at++;
    } else if (retry) {
      next = retry.next;
      at = ++retry.at;
    } else {
      return false;
    }
  }
  return tokens.slice(next).every((token) => token === null);
}
