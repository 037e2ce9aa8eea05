import { rootField, schemaRows } from '../catalog/schema.js';
import { Field } from '../format/header.js';
import { type Link, pointersOn, Role } from '../format/links.js';
import type { Extent } from '../format/payload.js';
import type { Draft } from '../storage/draft.js';

/** A page in use, and the free slot that it goes to. */
export interface Move extends Link {
  to: number;
}

/** Copies pages to their slots, and redirects the one pointer to each. */
export function movePages(draft: Draft, moves: readonly Move[]): void {
  const slots = new Map(moves.map(({ page, to }) => [page, to]));
  const parents = parentsOf(moves);
  draft.prefetch([...new Set([...slots.keys(), ...parents.keys()])]);
  for (const { page, to } of moves) draft.write(to, draft.read(page));
  const edit = (page: number) => draft.edit(slots.get(page) ?? page);
  for (const [parent, role] of parents) {
    for (const { page, offset } of pointersOn(draft.base, parent, role)) {
      const to = slots.get(page);
      if (to !== undefined) edit(parent).writeUInt32BE(to, offset);
    }
  }
  if (!moves.some(({ role }) => role === Role.root)) return;
  for (const row of schemaRows(draft.base)) {
    const to = slots.get(row.root);
    if (to !== undefined) writeInteger(edit, rootField(row), to);
  }
  // A new cookie makes every connection read the schema again before its next statement.
  draft.edit(1).writeUInt32BE((draft.header.schemaCookie + 1) >>> 0, Field.schemaCookie);
}

/** The pages that point to moved pages, each with a role that says whether it is a b-tree or an overflow page. */
export function parentsOf(moves: readonly Move[]): Map<number, number> {
  const linked = moves.filter(({ role }) => role !== Role.root);
  return new Map(linked.map(({ parent, role }) => [parent, role === Role.laterOverflow ? role : Role.child]));
}

/** A root only ever moves down, so its new number fits in the bytes of the old. */
function writeInteger(edit: (page: number) => Buffer, field: readonly Extent[], value: number): void {
  let rest = value;
  for (const { page, start, end } of field.toReversed()) {
    for (let at = end - 1; at >= start; at--) {
      edit(page)[at] = rest % 256;
      rest = Math.floor(rest / 256);
    }
  }
}
