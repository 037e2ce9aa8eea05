import { corrupt } from '../errors.js';
import { isLeaf, isTable } from '../format/btree-layout.js';
import type { Pages } from '../format/pages.js';
import { parsePage } from '../format/parse-page.js';
import { type Extent, payloadExtents, readExtents, sliceExtents } from '../format/payload.js';
import { readVarint, varintEnd } from '../format/varint.js';

/** A b-tree, under the names that Virtuoso would give it. */
export interface Tree {
  /** What identifies it while its root may move: its name's bytes, as names that are not valid text can read alike. */
  key: string;
  table: string;
  index: string;
  root: number;
}

/** A row of `sqlite_schema` that has a b-tree. */
export interface SchemaRow {
  root: number;
  extents: Extent[];
  record: Buffer;
  /** Where each of the first columns starts in the record, and where the last ends. */
  starts: number[];
}

const QUALIFIER = 'DB.DBA.';

export const SCHEMA_TREE: Tree = { key: 'schema', table: `${QUALIFIER}sqlite_schema`, index: 'sqlite_schema', root: 1 };

// File format 2.1: the lengths of serial types 0 to 11. From 12 on they are blobs and text.
const FIXED_LENGTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

/** File format 2.6: `type`, `name`, `tbl_name` and `rootpage` come first. */
const COLUMNS_READ = 4;

/** Lists the b-trees that `sqlite_schema` names. */
export function readSchema(pages: Pages): Tree[] {
  return schemaRows(pages).map(({ root, record, starts: [, nameAt, tableAt, rootAt] }) => {
    const text = (start: number, end: number) => decode(record.subarray(start, end), pages.header.encoding);
    const key = record.toString('hex', nameAt, tableAt);
    return { key, table: QUALIFIER + text(tableAt, rootAt), index: text(nameAt, tableAt), root };
  });
}

/** Where a row stores its root's number. */
export function rootField({ extents, starts }: SchemaRow): Extent[] {
  return sliceExtents(extents, starts[COLUMNS_READ - 1], starts[COLUMNS_READ]);
}

/** Views, triggers and virtual tables have no b-tree, and are left out. */
export function schemaRows(pages: Pages): SchemaRow[] {
  const rows: SchemaRow[] = [];
  const seen = new Set<number>();
  const pending = [SCHEMA_TREE.root];
  for (let number = pending.pop(); number !== undefined; number = pending.pop()) {
    const { type, cells, children } = parsePage(pages, number);
    if (!isTable(type) || seen.has(number)) throw corrupt(`page ${number} is out of place in sqlite_schema`);
    seen.add(number);
    pages.prefetch(children);
    pending.push(...children.toReversed());
    if (isLeaf(type)) for (const cell of cells) rows.push(parseRow(pages, payloadExtents(pages, number, cell)));
  }
  return rows.filter(({ root }) => root !== 0);
}

function parseRow(pages: Pages, extents: Extent[]): SchemaRow {
  const record = readExtents(pages, extents);
  const starts = [readVarint(record, 0)];
  for (let at = varintEnd(record, 0); starts.length <= COLUMNS_READ; at = varintEnd(record, at)) {
    const serialType = readVarint(record, at);
    const end = starts[starts.length - 1] + (FIXED_LENGTHS[serialType] ?? Math.floor((serialType - 12) / 2));
    if (!(at < starts[0] && end <= record.length)) throw corrupt(`page ${extents[0].page} has a bad schema row`);
    starts.push(end);
  }
  let root = 0;
  for (let at = starts[COLUMNS_READ - 1]; at < starts[COLUMNS_READ]; at++) root = root * 256 + record[at];
  return { root, extents, record, starts };
}

function decode(bytes: Buffer, encoding: string): string {
  return encoding === 'utf-8' ? bytes.toString() : new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}
