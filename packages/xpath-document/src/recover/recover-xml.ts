import { decodeLatin1 } from '@virtuoso-builtins/types/internal';
import { byteOrderMark, type Choice, widePattern } from '../encoding/choose.js';
import { assertText, decoding, type Encoded, withoutMark } from '../encoding/decode-text.js';
import { xmlEncoding } from '../encoding/decode-xml.js';
import type { Task } from '../io/task.js';
import { normalizeLineEnds } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import type { Tree } from '../tree/tree.js';
import { parseXml } from '../xml/parse-xml.js';
import { CharacterMender } from './characters.js';
import { MENDING } from './grammar.js';
import { junkEnd, MAX_JUNK } from './leading-junk.js';

/** Parses a document in mode `'recover'`. */
export function recoverXml(reporter: Reporter, content: string | Encoded): Task<Tree> {
  const mender = new CharacterMender(
    reporter,
    typeof content === 'string' ? null : likelyEncoding(reporter, content).encoding,
  );
  const text =
    typeof content === 'string' ? content : decoding(reporter, content, () => mender.decode(content.bytes, true));
  return parseXml(reporter, mender.mend(normalizeLineEnds(withoutMark(text)), true), MENDING);
}

/** Chooses as for well-formed XML, but heeds a declaration that comes late, and passes over one that cannot be true. */
export function likelyEncoding(reporter: Reporter, encoded: Encoded): Choice {
  const { bytes, uri } = encoded;
  const { encoding: argument } = reporter.job.options;
  // The start of an archive must not pass for a server's message.
  assertText(reporter, encoded);
  const isShown = (byteOrderMark(bytes) ?? widePattern(bytes)) !== null;
  const start = isShown ? 0 : (junkEnd(decodeLatin1(bytes.subarray(0, MAX_JUNK))) ?? 0);
  try {
    return xmlEncoding(reporter, { ...encoded, bytes: bytes.subarray(start) }, argument);
  } catch (error) {
    const [problem] = reporter.problemOf(error).split(';');
    const chosen = xmlEncoding(reporter, { ...encoded, bytes: bytes.subarray(0, 0) }, argument);
    reporter.warn(`${problem}; the text is read as ${chosen.encoding}`, { text: '', index: 0, uri });
    return chosen;
  }
}
