import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { Parser } from 'htmlparser2';
import { encodingNamed, isWide } from '../charsets/labels.js';
import { DIRTY_HTML_MODE } from '../options/parse-options.js';
import type { Reporter } from '../source/reporter.js';
import { byteOrderMark, charsetChoice, choice, widePattern } from './choose.js';
import { decodeText, type Encoded } from './decode-text.js';

/** Browsers look at 1,024 bytes, but then start again if they meet a later `meta`. */
const META_WINDOW = 65_536;
/** Unlike a header, a `meta` needs no semicolon before it. */
const META_CHARSET = /charset\s*=\s*["']?([^\s;"']+)/i;

export function decodeHtml(reporter: Reporter, encoded: Encoded): string {
  const { bytes, charset } = encoded;
  const { encoding: argument, mode } = reporter.job.options;
  const given = choice(argument?.encoding, 'given as content_encoding');
  const { encoding, reason } = (argument?.forced ? given : null) ??
    byteOrderMark(bytes) ??
    given ??
    charsetChoice(charset) ??
    widePattern(bytes) ??
    choice(metaEncoding(bytes), 'named by a meta element') ?? { encoding: 'ISO-8859-1', reason: 'the default' };
  // Browsers read both as Windows-1252, and pages count on it.
  const actual = encoding === 'ISO-8859-1' || encoding === 'US-ASCII' ? 'WINDOWS-1252' : encoding;
  return decodeText(reporter, encoded, { encoding: actual, reason }, mode === DIRTY_HTML_MODE);
}

function metaEncoding(bytes: Uint8Array): string | null {
  const head = decodeLatin1(bytes.subarray(0, META_WINDOW));
  let encoding: string | null = null;
  const parser = new Parser({
    onopentag(name, { charset, content, 'http-equiv': header }) {
      if (name !== 'meta') return;
      const label = charset ?? (header?.toLowerCase() === 'content-type' ? charsetIn(content) : null);
      encoding = label === null ? null : encodingNamed(label);
      if (encoding !== null) parser.pause();
    },
  });
  if (/charset/i.test(head)) parser.write(head);
  // A `meta` that could be read as ASCII is wrong to claim a wide encoding.
  return encoding !== null && isWide(encoding) ? 'UTF-8' : encoding;
}

function charsetIn(content = ''): string | null {
  return META_CHARSET.exec(content)?.[1] ?? null;
}
