import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import type { Choice } from '../encoding/choose.js';
import type { Encoded } from '../encoding/decode-text.js';
import { xmlEncoding } from '../encoding/decode-xml.js';
import { CharacterMender } from '../recover/characters.js';
import { MENDING } from '../recover/grammar.js';
import { isDeclaration, junkEnd, MAX_JUNK } from '../recover/leading-junk.js';
import { likelyEncoding } from '../recover/recover-xml.js';
import { TagScan } from '../recover/scan-tag.js';
import type { Reporter } from '../source/reporter.js';
import { type Grammar, WELL_FORMED } from '../xml/parse-xml.js';
import { asideEnd, doctypeEnd } from '../xml/syntax/extent.js';
import { holdsProlog, markupLimit, textLimit } from './limit.js';

const GREATER_THAN = 0x3e;

/** What sets the two modes apart when a document comes in parts. */
export interface Manner {
  readonly grammar: Grammar;
  /** Whether the first bytes hold all that tells the encoding. */
  holdsLabels(head: Uint8Array): boolean;
  encoding(reporter: Reporter, head: Encoded): Choice;
  /** Without one, bad bytes and characters are errors. */
  mender(reporter: Reporter, encoding: string | null): CharacterMender | null;
  /** Whether a text reaches to the top element. */
  holdsProlog(text: string): boolean;
  /** Where the parser must stop for now. */
  limit(text: string, from: number): number;
}

export const STRICT: Manner = {
  grammar: WELL_FORMED,
  holdsLabels: (head) => head.length > MAX_JUNK || (head.length >= 4 && head.includes(GREATER_THAN)),
  encoding: (reporter, head) => xmlEncoding(reporter, head, reporter.job.options.encoding),
  mender: () => null,
  holdsProlog,
  limit: markupLimit,
};

export const RECOVERING: Manner = {
  grammar: MENDING,
  holdsLabels: (head) => junkEnd(decodeLatin1(head.subarray(0, MAX_JUNK + 1))) !== null,
  encoding: likelyEncoding,
  mender: (reporter, encoding) => new CharacterMender(reporter, encoding),
  holdsProlog: holdsLooseProlog,
  // Only its readers can tell where malformed markup ends, so they stop by themselves.
  limit: (text, from) => textLimit(text, Math.max(from, text.lastIndexOf('<'))),
};

function holdsLooseProlog(text: string): boolean {
  const start = junkEnd(text);
  if (start === null) return false;
  for (let at = text.indexOf('<', start); at >= 0; ) {
    const { outcome } = new TagScan({ text, position: at, isPartial: true });
    if (outcome !== 'text') return outcome === 'tag';
    const end = text.startsWith('<!DOCTYPE', at)
      ? doctypeEnd(text, at)
      : isDeclaration(text, at)
        ? at
        : asideEnd(text, at);
    if (end < 0) break;
    at = text.indexOf('<', Math.max(end, at + 1));
  }
  return false;
}
