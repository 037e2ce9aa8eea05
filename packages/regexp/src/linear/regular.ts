import { emit, needsUnicode } from '../native/emit.js';
import { matchesAlike } from '../native/equivalence.js';
import { headOf } from '../native/head.js';
import { holds } from '../syntax/anchors.js';
import { type CharSet, countOf, has } from '../syntax/char-set.js';
import { isAnchored } from '../syntax/extent.js';
import { isPlainLookbehind, lookbehindWork } from '../syntax/lookbehind.js';
import { escapeSet } from '../syntax/named-sets.js';
import {
  type Anchor,
  type AnchorName,
  childrenOf,
  contains,
  type Look,
  type Node,
  type Repeat,
} from '../syntax/tree.js';
import { Alphabet } from './alphabet.js';
import { AFTER_LINE_FEED, AFTER_NOTHING, AFTER_WORD, type Question } from './state.js';
import { isLongCount } from './steps.js';

const LINE_FEED = 10;
/** With every count written out. */
const MAX_SIZE = 2_000_000;
const MAX_LOOK_STEPS = 2000;
/** A jump to the next head costs as much as reading some tens of characters. */
const MAX_HEAD_SHARE = 1 / 25;
const COMMON_CHARACTERS = 100;

/** The anchors that depend only on the next letter and a state's mode. */
const PLAIN_ANCHOR =
  /^(?:start|end|lastLineEnd|line(?:Start|End)|notBeforeLineFeed|(?:w|notW)ordEdge|\w*[sS]earchStart)$/;

/**
 * Whether the linear engine can run a tree. Beyond the regular class it takes a possessive repeat of one set, and a
 * lookaround that is short and has no groups.
 */
export function isRegular(tree: Node): boolean {
  return !contains(tree, isIrregular) && writtenSize(tree) <= MAX_SIZE;
}

/** A regular tree, with what its moves depend on. */
export class Regular {
  readonly tree: Node;
  readonly anchored: boolean;
  readonly alphabet: Alphabet;
  /** Finds the next place at which a match could start, if such places are likely to be few. */
  readonly head: RegExp | undefined;
  readonly hasLongCount: boolean;
  readonly questions = new Map<Node, Question>();
  private readonly anchors = new Map<AnchorName, Question>();
  private readonly word: CharSet | undefined;
  private readonly readsLines: boolean;

  constructor(tree: Node) {
    this.tree = withoutAtomics(tree);
    this.anchored = isAnchored(tree, 'start') || isAnchored(tree, 'searchStart');
    const head = headOf(this.tree);
    this.head = !this.anchored && shareOf(head) <= MAX_HEAD_SHARE ? regExpOf(head, 'g') : undefined;
    this.hasLongCount = contains(this.tree, isLongCount);
    const sets = new Set<CharSet>([[LINE_FEED, LINE_FEED]]);
    this.survey(this.tree, sets);
    this.readsLines = this.anchors.has('lineStart');
    this.word = this.anchors.has('wordEdge') || this.anchors.has('notWordEdge') ? escapeSet('w') : undefined;
    this.alphabet = new Alphabet(sets.add(this.word ?? []));
  }

  /** What a state's mode must tell of the character before `at`. */
  modeAt(text: string, at: number): number {
    if (at === 0) return AFTER_NOTHING;
    if (this.readsLines && text.charCodeAt(at - 1) === LINE_FEED) return AFTER_LINE_FEED;
    return this.word && has(this.word, text.charCodeAt(at - 1)) ? AFTER_WORD : 0;
  }

  /** The first place from `at` on where a match could start, or the end of the text. */
  nextHead(text: string, at: number): number {
    if (!this.head) return at;
    this.head.lastIndex = at;
    return this.head.exec(text)?.index ?? text.length;
  }

  passes(node: Anchor | Look, text: string, at: number, from: number): boolean {
    if (node.kind === 'anchor') return holds(node.name, text, at, from);
    if (node.behind || node.body.kind !== 'characters') return (this.questions.get(node) as Question)(text, at);
    return has(node.body.set, text.codePointAt(at) ?? -1) !== node.negated;
  }

  private survey(node: Node, sets: Set<CharSet>): void {
    if (node.kind === 'characters') {
      sets.add(node.set);
    } else if (node.kind === 'anchor') {
      const question = this.anchors.get(node.name) ?? ((text: string, at: number) => holds(node.name, text, at, 0));
      this.anchors.set(node.name, question);
      if (!PLAIN_ANCHOR.test(node.name)) this.questions.set(node, question);
    } else if (node.kind === 'look' && (node.behind || node.body.kind !== 'characters')) {
      this.questions.set(node, onRegExp(node));
    } else {
      for (const child of childrenOf(node)) this.survey(child, sets);
    }
  }
}

function isIrregular(node: Node): boolean {
  if (node.kind === 'atomic') return !isGreedyRun(node.body);
  if (node.kind !== 'look') return node.kind === 'reference';
  return !(isPlainLookbehind(node.body) && lookbehindWork(node.body) <= MAX_LOOK_STEPS && matchesAlike(node));
}

function isGreedyRun(node: Node): node is Repeat {
  return node.kind === 'repeat' && !node.lazy && node.body.kind === 'characters';
}

function writtenSize(node: Node): number {
  if (node.kind === 'repeat') return (node.max === Infinity ? node.min + 1 : node.max) * writtenSize(node.body);
  return childrenOf(node).reduce((size, child) => size + writtenSize(child), 0) || 1;
}

/** `x*+` is `x*(?!x)`, and `x{1,3}+` is `x{3}|x{1,2}(?!x)`. */
function withoutAtomics(node: Node): Node {
  if (node.kind === 'atomic' && isGreedyRun(node.body)) {
    const run = node.body;
    if (run.min === run.max) return run;
    const stop: Node = { kind: 'look', behind: false, negated: true, body: run.body };
    const short: Node = { kind: 'sequence', items: [{ ...run, max: run.max - 1 }, stop] };
    return run.max === Infinity ? short : { kind: 'choice', items: [{ ...run, min: run.max }, short] };
  }
  if ('items' in node) return { ...node, items: node.items.map(withoutAtomics) };
  return 'body' in node ? { ...node, body: withoutAtomics(node.body) } : node;
}

/** A guess at the share of places in a text at which a head matches. */
function shareOf(node: Node): number {
  if (node.kind === 'characters') return Math.min(1, countOf(node.set) / COMMON_CHARACTERS);
  if (node.kind === 'choice') return node.items.reduce((sum, item) => sum + shareOf(item), 0);
  return childrenOf(node).reduce((product, child) => product * shareOf(child), 1);
}

function regExpOf(node: Node, flag: string): RegExp {
  const unicode = needsUnicode(node);
  return new RegExp(emit(node, false, unicode).source, unicode ? `${flag}u` : flag);
}

function onRegExp(look: Look): Question {
  const regExp = regExpOf(look, 'y');
  return (text, at) => {
    regExp.lastIndex = at;
    return regExp.test(text);
  };
}
