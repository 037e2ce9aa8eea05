import { SqlError } from '@virtuoso-builtins/types';
import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { TEXT, type Tree } from '../tree/tree.js';
import { mend } from './mend.js';
import { isAttached } from './navigate.js';
import { toXte } from './to-xte.js';

/** The markup of the nodes from `node` up to `end`, or the value of a text or attribute. */
export function markup(tree: Tree, node: number, end = tree.end[node]): string {
  const hasMarkup = tree.kind[node] !== TEXT && !isAttached(tree.kind[node]);
  if (hasMarkup && tree.dialect !== undefined) return tree.dialect.write(tree, node, end, 0);
  const copy = toXte(tree, node, end);
  if (typeof copy === 'string') return copy;
  try {
    return serialize_to_UTF8_xml(copy);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return serialize_to_UTF8_xml(mend(copy));
  }
}
