import { type Decoded, decodeOnPlatform } from './platform.js';

// What is labelled EUC-KR is mostly Windows code page 949, which Node lacks. That adds the Hangul syllables that
// EUC-KR has no room for, in Unicode order, on the byte pairs that EUC-KR leaves free.

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
const FIRST_LEAD = 0x81;
/** EUC-KR itself uses only bytes from here up. */
const FIRST_EUC_BYTE = 0xa1;
const LAST_BYTE = 0xfe;
const EUC_SYLLABLE_LEADS = { first: 0xb0, last: 0xc8 };

let extension: Map<number, string> | undefined;

export function decodeKorean(bytes: Uint8Array): Decoded {
  extension ??= listExtension();
  let text = '';
  let fault: Decoded['fault'] = null;
  let done = 0;
  const decodeUpTo = (end: number) => {
    const part = decodeOnPlatform(bytes.subarray(done, end), 'EUC-KR');
    fault ??= part.fault && { offset: done + part.fault.offset, index: text.length + part.fault.index };
    text += part.text;
  };
  for (let offset = 0; offset + 1 < bytes.length; offset += bytes[offset] < FIRST_LEAD ? 1 : 2) {
    const syllable = bytes[offset] < FIRST_LEAD ? undefined : extension.get((bytes[offset] << 8) | bytes[offset + 1]);
    if (syllable === undefined) continue;
    if (offset > done) decodeUpTo(offset);
    text += syllable;
    done = offset + 2;
  }
  decodeUpTo(bytes.length);
  return { text, fault };
}

function listExtension(): Map<number, string> {
  const eucPairs = range(EUC_SYLLABLE_LEADS.first, EUC_SYLLABLE_LEADS.last).flatMap((lead) =>
    range(FIRST_EUC_BYTE, LAST_BYTE).flatMap((trail) => [lead, trail]),
  );
  const inEuc = new Set(decodeOnPlatform(Uint8Array.from(eucPairs), 'EUC-KR').text);
  const trails = [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(FIRST_LEAD, LAST_BYTE)];
  const freePairs = range(FIRST_LEAD, LAST_BYTE).flatMap((lead) =>
    trails.filter((trail) => Math.min(lead, trail) < FIRST_EUC_BYTE).map((trail) => (lead << 8) | trail),
  );
  const syllables = range(FIRST_SYLLABLE, LAST_SYLLABLE).map((code) => String.fromCharCode(code));
  return new Map(syllables.filter((syllable) => !inEuc.has(syllable)).map((text, index) => [freePairs[index], text]));
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
