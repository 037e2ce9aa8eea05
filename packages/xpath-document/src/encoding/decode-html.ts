import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { Parser } from 'htmlparser2';
import { encodingNamed, isWide } from '../charsets/labels.js';
import { decodeIfValid } from '../charsets/platform.js';
import { type ParseOptions, takesAnyHtml } from '../options/parse-options.js';
import type { Reporter } from '../source/reporter.js';
import { byteOrderMark, type Choice, charsetChoice, choice, widePattern } from './choose.js';
import { assertText, decodeText, decoding, type Encoded } from './decode-text.js';

/** Browsers look at 1,024 bytes, but then start again if they meet a later `meta`. */
const META_WINDOW = 65_536;
const FIRST_WINDOW = 2048;
/** Unlike a header, a `meta` needs no semicolon before it. */
const META_CHARSET = /charset\s*=\s*["']?([^\s;"']+)/i;
const DECLARED = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'<>]*)["']/;
const UTF8_OR_STRAY = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xF4][\x80-\xBF]{2,3}|[\x80-\xFF]/g;

export function decodeHtml(reporter: Reporter, encoded: Encoded): string {
  assertText(reporter, encoded);
  const labelled = labelledChoice(reporter.job.options, encoded);
  // Text in another encoding is hardly ever valid UTF-8 by chance.
  const text = labelled ? null : decoding(reporter, encoded, () => decodeIfValid(encoded.bytes, 'UTF-8'));
  if (text !== null) return text;
  if (labelled === null && isMostlyUtf8(encoded.bytes)) {
    const problem =
      'the page names no encoding and looks like UTF-8, but has stray bytes, so it is read as Windows-1252';
    reporter.warn(`${problem}; give the encoding if that is wrong`, { text: '', index: 0, uri: encoded.uri });
  }
  const { encoding, reason } = labelled ?? { encoding: 'ISO-8859-1', reason: 'the default' };
  // Browsers read both as Windows-1252, and pages count on it.
  const actual = encoding === 'ISO-8859-1' || encoding === 'US-ASCII' ? 'WINDOWS-1252' : encoding;
  return decodeText(reporter, encoded, { encoding: actual, reason }, takesAnyHtml(reporter.job.options.mode));
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const found = decodeLatin1(bytes.subarray(0, META_WINDOW)).match(UTF8_OR_STRAY) ?? [];
  return 2 * found.filter(({ length }) => length > 1).length > found.length;
}

function labelledChoice({ encoding: argument, mode }: ParseOptions, { bytes, charset }: Encoded): Choice | null {
  const given = choice(argument?.encoding, 'given as content_encoding');
  return (
    (argument?.forced ? given : null) ??
    byteOrderMark(bytes) ??
    // Virtuoso's modes put the argument before the page's labels.
    (mode === 'html5' ? null : given) ??
    charsetChoice(charset) ??
    widePattern(bytes) ??
    ownChoice(bytes) ??
    given
  );
}

/** What the page says of itself. */
function ownChoice(bytes: Uint8Array): Choice | null {
  // Most pages say it at once, and widening the whole window takes longer than parsing a small page.
  const start = decodeLatin1(bytes.subarray(0, FIRST_WINDOW));
  const meta =
    metaEncoding(start) ??
    (bytes.length > FIRST_WINDOW ? metaEncoding(decodeLatin1(bytes.subarray(0, META_WINDOW))) : null);
  const label = DECLARED.exec(start)?.[1];
  const found =
    choice(meta, 'named by a meta element') ?? choice(label && encodingNamed(label), 'named by the XML declaration');
  // A label that could be read as ASCII is wrong to claim a wide encoding.
  return found !== null && isWide(found.encoding) ? { ...found, encoding: 'UTF-8' } : found;
}

function metaEncoding(head: string): string | null {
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
  return encoding;
}

function charsetIn(content = ''): string | null {
  return META_CHARSET.exec(content)?.[1] ?? null;
}
