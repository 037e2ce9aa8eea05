import { childrenOf, contains, type Node } from '../syntax/tree.js';
import { ANCHORS } from './emit.js';

/** In characters. */
export const MAX_HEAD_LENGTH = 32;
const MAX_BRANCHES = 32;

/** What every match begins with, as far as that is plain: sets and anchors, and then perhaps a choice of such heads. */
export function headOf(tree: Node, room = MAX_HEAD_LENGTH): Node {
  const items: Node[] = [];
  for (const item of itemsOf(tree)) {
    const left = room - items.length;
    if (left === 0) break;
    if (item.kind === 'characters' || (item.kind === 'anchor' && item.name in ANCHORS)) {
      items.push(item);
      continue;
    }
    if (item.kind === 'repeat' && item.body.kind === 'characters') {
      items.push(...new Array(Math.min(item.min, left)).fill(item.body));
      if (item.min === item.max) continue;
    } else if (item.kind === 'choice' && item.items.length <= MAX_BRANCHES && !item.items.some(holdsChoice)) {
      items.push({ kind: 'choice', items: item.items.map((branch) => headOf(branch, left)) });
    }
    break;
  }
  return { kind: 'sequence', items };
}

/** The parts that a node matches one after another, with its groups opened. */
export function itemsOf(node: Node): Node[] {
  return node.kind === 'sequence' || node.kind === 'capture' ? childrenOf(node).flatMap(itemsOf) : [node];
}

function holdsChoice(node: Node): boolean {
  return contains(node, ({ kind }) => kind === 'choice');
}
