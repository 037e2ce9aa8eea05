import {
  serialize_to_UTF8_xml,
  xte_element,
  xte_head,
  xte_node,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from '@virtuoso-builtins/xte-nodebld';
import { XMLBuilder } from 'fast-xml-parser';
import { create } from 'xmlbuilder2';

/** `<catalog>` around `count` of `<item id kind><name>…</name><price>…</price></item>`. */
export interface Catalog {
  count: number;
  /** Each item's name is this and its number. */
  text: string;
  /** Whether all elements have the prefix `s`. */
  prefixed: boolean;
}

export const NAMESPACE = 'urn:shop';

function namesOf({ prefixed }: Catalog): string[] {
  return prefixed ? ['s:catalog', 's:item', 's:name', 's:price'] : ['catalog', 'item', 'name', 'price'];
}

function ours(catalog: Catalog): string {
  const [root, item, name, price] = namesOf(catalog);
  const acc = xte_nodebld_init();
  for (let id = 0; id < catalog.count; id++) {
    xte_nodebld_acc(
      acc,
      xte_node(
        xte_head(item, 'id', id, 'kind', 'book'),
        xte_node(xte_head(name), catalog.text, id),
        xte_node(xte_head(price), id % 1000),
      ),
    );
  }
  return serialize_to_UTF8_xml(xte_nodebld_final(acc, xte_head(root, 'xmlns:s', catalog.prefixed ? NAMESPACE : null)));
}

function xmlbuilder2(catalog: Catalog, prettyPrint = false): string {
  const [root, item, name, price] = namesOf(catalog);
  const top = catalog.prefixed ? create().ele(NAMESPACE, root) : create().ele(root);
  for (let id = 0; id < catalog.count; id++) {
    const element = top.ele(item, { id: `${id}`, kind: 'book' });
    element.ele(name).txt(catalog.text + id);
    element.ele(price).txt(`${id % 1000}`);
  }
  return top.end({ headless: true, prettyPrint });
}

const plainBuilder = new XMLBuilder({ ignoreAttributes: false });
const indentingBuilder = new XMLBuilder({ ignoreAttributes: false, format: true });

function fastXmlParser(catalog: Catalog, builder = plainBuilder): string {
  const [root, item, name, price] = namesOf(catalog);
  const items = [];
  for (let id = 0; id < catalog.count; id++) {
    items.push({ '@_id': id, '@_kind': 'book', [name]: catalog.text + id, [price]: id % 1000 });
  }
  return builder.build({ [root]: { ...(catalog.prefixed && { '@_xmlns:s': NAMESPACE }), [item]: items } });
}

export const CONTENDERS: Record<string, (catalog: Catalog) => string> = {
  'xte-nodebld': ours,
  xmlbuilder2,
  'fast-xml-parser': fastXmlParser,
};

/** The same catalogue by `xte_element`, indented. */
export const INDENTING_CONTENDERS: typeof CONTENDERS = {
  'xte-nodebld'({ count, text }) {
    const items = Array.from({ length: count }, (_, id) =>
      xte_element(
        'item',
        { id, kind: 'book' },
        xte_element('name', null, text, id),
        xte_element('price', null, id % 1000),
      ),
    );
    return serialize_to_UTF8_xml(xte_element('catalog', null, items), { indent: 2 });
  },
  xmlbuilder2: (catalog) => xmlbuilder2(catalog, true),
  'fast-xml-parser': (catalog) => fastXmlParser(catalog, indentingBuilder).trimEnd(),
};
