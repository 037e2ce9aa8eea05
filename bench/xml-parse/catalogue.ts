import { seededRandom } from 'virtuoso-builtins-conformance/random';

const ADJECTIVES = ['Oak', 'Steel', 'Linen', 'Copper', 'Walnut', 'Ceramic', 'Folding', 'Compact', 'Heavy', 'Café'];
const NOUNS = ['table', 'lamp', 'kettle', 'shelf', 'chair', 'blanket', 'mirror', 'basket', 'clock', 'bench'];
const WORDS = 'made from solid parts with a smooth finish that lasts for years in any room and is easy to clean'.split(
  ' ',
);
const MAKERS = ['Northwood', 'Hale &amp; Sons', 'Brightline', 'Okuda', 'Fenwick Home', 'Larsen', 'Tiverton', 'Arda'];
const CATEGORIES = 20;

/**
 * A product catalogue of about `bytes` bytes, the same on every call: indented, with attributes, optional and repeated
 * elements, some entity references and some accents. Prices run from 0 to 1,000 and categories from `c0` to `c19`.
 */
export function catalogue(bytes: number): string {
  const random = seededRandom(5);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = (words: readonly string[]) => words[below(words.length)];
  const several = (count: number, make: () => string) => Array.from({ length: count }, make);
  const parts = ['<?xml version="1.0" encoding="UTF-8"?>\n<catalogue>\n'];
  for (let id = 1, length = 0; length < bytes; id++) {
    const fields = [
      `<name>${pick(ADJECTIVES)} ${pick(NOUNS)} ${below(1000)}</name>`,
      `<price currency="EUR">${(below(100_000) / 100).toFixed(2)}</price>`,
      `<maker>${pick(MAKERS)}</maker>`,
      `<description>${several(6 + below(12), () => pick(WORDS)).join(' ')}</description>`,
      ...several(below(3), () => `<tag>${pick(NOUNS)}</tag>`),
      ...several(below(2), () => `<stock count="${below(500)}"/>`),
    ];
    const item = `  <item id="i${id}" cat="c${below(CATEGORIES)}">\n    ${fields.join('\n    ')}\n  </item>\n`;
    parts.push(item);
    length += item.length;
  }
  parts.push('</catalogue>\n');
  return parts.join('');
}
