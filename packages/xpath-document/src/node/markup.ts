import { SqlError } from '@virtuoso-builtins/types';
import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { TEXT, type Tree } from '../tree/tree.js';
import { dropLayout } from './layout.js';
import { mend } from './mend.js';
import { isAttached } from './navigate.js';
import { toXte } from './to-xte.js';

/** A text or attribute has only its value. */
export function isMarkup(tree: Tree, node: number): boolean {
  return tree.kind[node] !== TEXT && !isAttached(tree.kind[node]);
}

/** The markup of the nodes from `node` up to `end`, or the value of a text or attribute. */
export function markup(tree: Tree, node: number, end = tree.end[node], indent = 0): string {
  if (isMarkup(tree, node) && tree.dialect !== undefined) return tree.dialect.write(tree, node, end, indent);
  const copy = toXte(tree, node, end);
  if (typeof copy === 'string') return copy;
  const options = indent > 0 ? { indent } : null;
  if (options !== null) dropLayout(copy);
  try {
    return serialize_to_UTF8_xml(copy, options);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return serialize_to_UTF8_xml(mend(copy), options);
  }
}
