import { SqlError } from '@virtuoso-builtins/types';
import fc from 'fast-check';
import type { XmlNode } from '../tree/dom.js';

const DOCTYPE = `<!DOCTYPE a [
<!-- a " ] > -->
<!ENTITY t "t&#9;>"><!ENTITY e "x<b k='&t;'>é<c/></b>
"><?p ' ]>?>
<!ATTLIST c d CDATA "def" id ID #IMPLIED n NMTOKENS #IMPLIED>]>`;
const TEXTS = ['text', '\n', '\r\n', '\r', ' ', 'é€😀', ']', ']] >', ' >', '?!', '"', '&amp;', '&#x1F600;', '&#10;'];
const ASIDES = ["<!-- <b> ' -->", '<!---->', '<?p <c> " ?>', '<![CDATA[<b>"]]]>', '<![CDATA[]]>', '<![CDATA[&\n]]>'];
const VALUES = ['', 'v', 'a long enough value', '>', '/>', '&lt;', ' x\n y ', 'é', '&#x41;'];
const ATTRIBUTES = ['k', 'id', 'n', 'xml:id', 'p:k', 'xml:lang'];
const NAMES = ['a', 'b', 'c', 'p:b', 'é'];

/** Well-formed documents that are dense with what a cut may fall into. */
export const documents: fc.Arbitrary<string> = fc.boolean().chain((hasDtd) => {
  const value = fc.constantFrom(...VALUES, ...(hasDtd ? ['&t;'] : []));
  const attribute = fc.tuple(
    fc.constantFrom(...ATTRIBUTES),
    value,
    fc.constantFrom('"', "'"),
    fc.constantFrom(' ', '\n'),
  );
  const attributes = fc
    .uniqueArray(attribute, { selector: ([name]) => name, maxLength: 3 })
    .map((list) => list.map(([name, text, quote, space]) => `${space}${name}=${quote}${text}${quote}`).join(''));
  const leaf = fc.constantFrom(...TEXTS, ...ASIDES, ...(hasDtd ? ['&t;', '&e;'] : []));
  const content = (depth: number): fc.Arbitrary<string> =>
    fc.array(depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1)), { maxLength: 5 }).map((items) => items.join(''));
  const element = (depth: number) =>
    fc
      .tuple(
        fc.constantFrom(...NAMES),
        attributes,
        fc.constantFrom('', '', ' xmlns="urn:d"', ' xmlns:p="urn:p"'),
        content(depth),
      )
      .map(([name, list, scope, inside]) => `<${name}${list}${scope}${inside === '' ? '/>' : `>${inside}</${name} >`}`);
  const around = fc.constantFrom('', '\n', '<!-- <a/> -->\r\n', '<?p > ?>');
  return fc
    .tuple(fc.constantFrom('', '<?xml version="1.0"?>'), around, attributes, content(3), around)
    .map(([start, before, list, inside, after]) => {
      return `${start}${before}${hasDtd ? DOCTYPE : ''}<a xmlns:p="urn:p"${list}>${inside}</a>${after}`;
    });
});

const DAMAGE = [
  ...'<>&;"\'=/!?-] :\n\0',
  '--',
  ']]>',
  '<!',
  '</',
  '&#',
  '<b>',
  '</b>',
  '&nbsp;',
  '&#xD83D;&#xDE00;',
  'q:',
];

/** Such documents after one cut or insertion, or several. */
export function damaged(maxEdits: number): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(999), fc.constantFrom(0, 0, 1, 3, 9999), fc.constantFrom('', ...DAMAGE));
  return fc.tuple(documents, fc.array(edit, { minLength: 1, maxLength: maxEdits })).map(([text, edits]) => {
    const characters = [...text];
    for (const [at, cut, piece] of edits) characters.splice(Math.floor((at * characters.length) / 1000), cut, piece);
    return characters.join('');
  });
}

export const chunkSizes: fc.Arbitrary<number[]> = fc.array(fc.constantFrom(1, 1, 2, 3, 7, 40, 300), { minLength: 1 });

/** Gives bytes in chunks of the sizes in turn, and in one buffer that it overwrites, as a source may. */
export async function* inChunks(bytes: Uint8Array, sizes: readonly number[]): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const chunk = bytes.subarray(start, start + sizes[turn % sizes.length]);
    buffer.fill(0).set(chunk);
    yield buffer.subarray(0, chunk.length);
    start += chunk.length;
  }
}

/** The records, and the error that ended them if one did. */
export async function drain(stream: AsyncIterable<XmlNode>): Promise<{ records: XmlNode[]; error: SqlError | null }> {
  const records: XmlNode[] = [];
  try {
    for await (const record of stream) records.push(record);
    return { records, error: null };
  } catch (error) {
    if (error instanceof SqlError) return { records, error };
    throw error;
  }
}

export async function markupOf(stream: AsyncIterable<XmlNode>): Promise<string[]> {
  const { records, error } = await drain(stream);
  if (error !== null) throw error;
  return records.map(String);
}

/** All that there is to know of a node and what it holds. */
export function portrait(node: XmlNode): unknown {
  return [ownFacts(node), ...node.childNodes.map(portrait)];
}

/** The portrait of a record, with the facts of its ancestors. */
export function inContext(record: XmlNode): unknown {
  const facts = [portrait(record)];
  for (let node = record.parentNode; node !== null; node = node.parentNode) facts.push(ownFacts(node));
  return facts;
}

function ownFacts(node: XmlNode): unknown {
  const { nodeName, namespaceURI, nodeValue, line, attributes } = node;
  return [nodeName, namespaceURI, nodeValue, line, ...(attributes ?? []).map(ownFacts)];
}
