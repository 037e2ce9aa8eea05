import {
  dict_inc_or_put,
  dict_new,
  document,
  regexp_match,
  serialize_to_UTF8_xml,
  type XmlNode,
  xpath_eval,
  xte_head,
  xte_node,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from 'virtuoso-builtins';
import { rank } from './rank.js';

/** Balanced parentheses, which take recursion: `RegExp` has none, so PCRE2 runs this one. */
const NOTES = String.raw`\((?:[^()]++|(?R))*\)`;

/** Looks a supplier up in the second file, which the catalogue names. */
const COUNTRY = 'string(document(/catalogue/suppliers/@href)//supplier[@id = $id]/@country)';

/** Counts a catalogue's items by country and kind, and prints the ranking as XML. */
export async function reportOnCatalogue(): Promise<void> {
  const [catalogue] = await document(new URL('data/catalogue.xml', import.meta.url));

  console.log('Items, read with document(), XPath and regexp_match\n');
  const counts = dict_new<[country: string, kind: string], number>();
  for (const item of xpath_eval<XmlNode>('//item', catalogue, 0)) {
    const country = String(xpath_eval(COUNTRY, item, 1, { id: item.getAttribute('supplier') }));
    const notes = regexp_match(NOTES, xpath_eval<string>('string(name)', item)) ?? '';
    const kind = regexp_match(String.raw`\w+`, notes) ?? 'other';
    console.log(`  ${country.padEnd(10)} ${notes}`);
    // The key is a vector, and vectors compare by value.
    dict_inc_or_put(counts, [country, kind], 1);
  }

  const acc = xte_nodebld_init();
  for (const [[country, kind], count] of rank(counts)) {
    xte_nodebld_acc(acc, '\n  ', xte_node(xte_head('group', 'country', country, 'kind', kind), count));
  }
  xte_nodebld_acc(acc, '\n');
  const report = xte_nodebld_final(acc, xte_head('report', 'shop', xpath_eval('/catalogue/@name', catalogue)));

  console.log('\nCounted in a dictionary, ranked by rowvector_digit_sort, built with xte_nodebld_acc\n');
  console.log(serialize_to_UTF8_xml(report));
}
