import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import type { Tree } from '../tree/tree.js';
import { toXte } from './to-xte.js';

/** The markup of the nodes from `node` up to `end`, or the value of a text or attribute. */
export function markup(tree: Tree, node: number, end?: number): string {
  const copy = toXte(tree, node, end);
  return typeof copy === 'string' ? copy : serialize_to_UTF8_xml(copy);
}
