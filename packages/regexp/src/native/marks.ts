// The `d` flag makes `exec` several times slower. Most groups can be placed without it, by adding up the lengths of
// what comes before them, for which the stretches between groups are captured too.
import { type Capture, contains, fixedLength, hasCapture, type Node } from '../syntax/tree.js';
import { isOneUnit } from './emit.js';

/** A position in the subject: that of an earlier mark, moved on by a fixed distance and the length of a group. */
export interface Mark {
  base: number;
  distance: number;
  group: Capture | null;
}

export interface Marked {
  tree: Node;
  /** Mark 0, the start of the match, is left out. */
  marks: Mark[];
  /** The mark at which each group starts, by its number. */
  starts: number[];
}

/** Gives `null` if a group is repeated, since the lengths do not tell where its last iteration began. */
export function markGroups(tree: Node, unicode: boolean): Marked | null {
  if (contains(tree, (node) => node.kind === 'repeat' && node.max > 1 && hasCapture(node.body))) return null;
  const marks: Mark[] = [];
  const starts: number[] = [];
  const unitsOf = (node: Node) => fixedLength(node, (set) => (!unicode || isOneUnit(set) ? 1 : Number.NaN));

  function visit(node: Node, mark: number): Node {
    if (node.kind === 'sequence') return { ...node, items: visitSequence(node.items, mark) };
    if (node.kind === 'choice') return { ...node, items: node.items.map((item) => visit(item, mark)) };
    if (node.kind === 'capture') starts[node.index] = mark;
    return 'body' in node ? { ...node, body: visit(node.body, mark) } : node;
  }

  function visitSequence(items: readonly Node[], first: number): Node[] {
    const result: Node[] = [];
    let mark = first;
    let unmeasured: Node[] = [];
    const measure = () => {
      if (unmeasured.length === 0) return;
      const stretch: Node = unmeasured.length === 1 ? unmeasured[0] : { kind: 'sequence', items: unmeasured };
      const distance = unitsOf(stretch);
      const group = Number.isNaN(distance) ? asCapture(stretch) : null;
      result.push(group ?? stretch);
      mark = marks.push({ base: mark, distance: group ? 0 : distance, group });
      unmeasured = [];
    };
    let afterGroup = false;
    for (const item of items) {
      const isGroup = hasCapture(item);
      if (isGroup || afterGroup) measure();
      unmeasured.push(isGroup ? visit(item, mark) : item);
      afterGroup = item.kind === 'capture';
    }
    return result.concat(unmeasured);
  }

  return { tree: visit(tree, 0), marks, starts };
}

function asCapture(node: Node): Capture {
  return node.kind === 'capture' ? node : { kind: 'capture', index: 0, body: node };
}
