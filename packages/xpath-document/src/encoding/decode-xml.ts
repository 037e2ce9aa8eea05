import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { encodingNamed, isWide } from '../charsets/labels.js';
import type { EncodingArgument } from '../options/parse-options.js';
import type { Reporter } from '../source/reporter.js';
import { byteOrderMark, type Choice, charsetChoice, choice, widePattern } from './choose.js';
import { assertText, decodeText, type Encoded, encodingAdvice, withByteOrder } from './decode-text.js';

const DECLARED = /^(<\?xml\s[^>]*?\bencoding\s*=\s*["'])([^"'<>]*)["']/;
const GREATER_THAN = 0x3e;

/** Decodes a document or external entity. `argument` is the document's `content_encoding`. */
export function decodeXml(reporter: Reporter, encoded: Encoded, argument: EncodingArgument | null): string {
  return decodeText(reporter, encoded, xmlEncoding(reporter, encoded, argument));
}

/** Chooses the encoding, for which the bytes up to the first ">" are enough. */
export function xmlEncoding(reporter: Reporter, encoded: Encoded, argument: EncodingArgument | null): Choice {
  const { bytes, charset } = encoded;
  assertText(reporter, encoded);
  const given = choice(argument?.encoding, 'given as content_encoding');
  const chosen = (argument?.forced ? given : null) ??
    byteOrderMark(bytes) ??
    charsetChoice(charset) ??
    widePattern(bytes) ??
    declaredChoice(reporter, encoded) ??
    given ?? { encoding: 'UTF-8', reason: 'the default, as none is declared' };
  return { ...chosen, encoding: withByteOrder(chosen.encoding, bytes) };
}

function declaredChoice(reporter: Reporter, encoded: Encoded): Choice | null {
  const { bytes, uri } = encoded;
  if (decodeLatin1(bytes.subarray(0, '<?xml'.length)) !== '<?xml') return null;
  const text = decodeLatin1(bytes.subarray(0, bytes.indexOf(GREATER_THAN) + 1));
  const match = DECLARED.exec(text);
  if (match === null) return null;
  const [, before, label] = match;
  const encoding = encodingNamed(label);
  if (encoding !== null && !isWide(encoding)) return choice(encoding, 'named by the XML declaration');
  const problem = encoding === null ? 'is unknown' : 'is declared, but the bytes are not in it';
  const advice = encodingAdvice(encoded, 'UTF-8');
  throw reporter.malformed(`the encoding "${label}" ${problem}; ${advice}`, { text, index: before.length, uri });
}
