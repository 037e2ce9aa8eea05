// Random patterns and subjects over a few characters, chosen to meet every known difference between the two engines.

import { ANCHORED, DOLLAR_END_ONLY, DUPLICATE_NAMES, NO_AUTO_CAPTURE, UCP, UNGREEDY } from '../flags.js';

const RARE_FLAGS = [UCP, UCP, UCP, UNGREEDY, DOLLAR_END_ONLY, ANCHORED, DUPLICATE_NAMES, NO_AUTO_CAPTURE];

const words = (text: string) => text.split(/\s+/);

const PLAIN = ['a', 'a', 'a', 'b', 'b', 'c', '.', '\\w', '[ab]', '[^a]', '\\n', ' '];
const CHARACTERS = [
  ...words(
    String.raw`A k K s é É σ ß 😀 𐐨 - _ 1 ] } { # \r \t \0 \x61 \x{17f} \x{212a} \xe9 \x85 \. \- \y \Qa.\E \Q\E`,
  ),
  ...words(String.raw`\d \D \s \S \W \h \H \v \V \R \N \pL \PL \p{Lu} \p{^Ll} \P{^L&} \p{Greek} \p{Any} \p{Xwd} a{,2}`),
  ...words(String.raw`\cJ \141 \o{142} \12 \81 \x \N{U+61} \E \X \p{Emoji} \P{sc:latn} \p{lower}`),
];
const MEMBERS = words(
  String.raw`a b k S a-c A-Z j-t Z-a 0-9 - - ] ^ [ : . é à-ÿ σ 😀 \x{100}-\x{2200} \n \r \b \0 \- \] \\ \w \W \d \D \s \S
  \h \H \v \V \pL \P{Lu} [:alpha:] [:^alpha:] [:upper:] [:^lower:] [:punct:] [:space:] [:^ascii:] [:word:] \y
  \Qa-]\E \E \cJ \141 \8 \R \p{Upper} [:graph:] [:print:] [:blank:] [:alnum:]`,
);
const ANCHORS = words(String.raw`^ ^ $ $ \b \B \A \z \Z [[:<:]] [[:>:]]`);
const OPENERS = words(
  '( ( ( ( (?: (?: (?: (?> (?= (?! (?<= (?<! (?i: (?-i: (?s: (?m: (?x: (?<n> (?P<m> (?| (?(DEFINE)',
);
const SWITCHES = words('(?i) (?m) (?s) (?x) (?-i) (?i-s) (?#c) (?U) (?n) (?J) (?^) (?xx) (?X) (?C) (?C7) \\K \\G');
const REFERENCES = words(String.raw`\1 \1 \1 \2 \g{1} \k<n> (?P=m) \g-1 (?1) (?1) (?2) (?-1) (?+1) (?&n) \g<m>`);
const COUNTS = words('* * * + + + ? ? ? {2} {1} {0} {0,1} {1,2} {0,3} {2,} {3,70}');
const MANNERS = ['', '', '', '', '?', '?', '+'];
const PCRE_ONLY = words(String.raw`\K \G \X (?1) (?R)? (?(1)a|b) (*SKIP) (*PRUNE) (*COMMIT) (*THEN) (*ACCEPT) (*F)`);
const RUNS = words(String.raw`a+ a* a+? (a*) (a)+ .* .+? \w++ [^a]{2,} \W+ (?:a|\s)*`);
const SYNTAX = [
  ...String.raw`aabk1 2-,:.=<>!'#&^$|*+?(){}[]()[]\\\\QExiPpRgcN08`,
  ...words(String.raw`(? (?<= (?| (?^ (?xx) o K X U J n [: :] alpha \Q \E {1,2}`),
  '\n',
];

const COMMON = [...'aaaaabbbc \n'];
const RARE = [...'ABkKsS1_-.]#:\r\t\0\v\b\x85\xa0éÉßÿẞſ\u212aσςΣ\u2028\u0301😀𐐀𐐨'];

export class Generator {
  /** @param pcreOnly - Whether patterns may hold what only PCRE2 can run. */
  constructor(
    private readonly random: () => number,
    private readonly pcreOnly = false,
  ) {}

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  pattern(depth = 3): string {
    const branches = this.below(4) === 0 ? 2 + this.below(4) : 1;
    return Array.from({ length: branches }, () => this.repeat(this.below(5), () => this.term(depth))).join('|');
  }

  /** A repeat of one character, for the start of a pattern. */
  run(): string {
    return this.pick(RUNS);
  }

  /** Pieces of syntax in any order, which are often no pattern at all. */
  jumble(): string {
    return this.repeat(1 + this.below(9), () => this.pick(SYNTAX));
  }

  subject(maxLength = 10): string {
    const rarity = this.pick([0, 0.15, 0.6]);
    return this.repeat(this.below(maxLength + 1), () => this.pick(this.random() < rarity ? RARE : COMMON));
  }

  /** Any of the caseless, multiline, dot-all and extended flags, and at times one of PHP's. */
  flags(): number {
    return (this.below(16) & this.below(16)) | (this.below(4) === 0 ? this.pick(RARE_FLAGS) : 0);
  }

  private term(depth: number): string {
    const roll = this.below(100);
    if (roll < 10) return this.pick(ANCHORS);
    if (roll < 12) return this.pick(SWITCHES);
    if (roll < 20 && this.pcreOnly) return this.pick(PCRE_ONLY);
    return this.atom(depth) + (this.below(5) < 2 ? this.pick(COUNTS) + this.pick(MANNERS) : '');
  }

  private atom(depth: number): string {
    const roll = this.below(100);
    if (roll < 28 && depth > 0) return `${this.pick(OPENERS)}${this.pattern(depth - 1 - this.below(2))})`;
    if (roll < 76) return this.pick(PLAIN);
    if (roll < 80) return this.pick(REFERENCES);
    if (roll < 90) return this.pick(CHARACTERS);
    return `[${this.pick(['', '', '^'])}${this.repeat(1 + this.below(3), () => this.pick(MEMBERS))}]`;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  private repeat(count: number, part: () => string): string {
    return Array.from({ length: count }, part).join('');
  }
}
