import fc from 'fast-check';
import type { Step } from '../../replay/case.js';
import type { Value } from '../../replay/value.js';
import { call, check, fraction, integer, textOf } from './common.js';

const name = fc.constantFrom('a', 'b', 'größe', 'urn:x:a', 'urn:x:b', 'urn:y:a');
const text = textOf('ab <>&"\'\t\né€😀', { maxLength: 5 });
const scalar: fc.Arbitrary<Value> = fc.oneof({ arbitrary: text, weight: 4 }, fc.constant(null), integer, fraction);
const head = fc
  .tuple(name, fc.array(fc.tuple(name, scalar), { maxLength: 3 }))
  .map(([tag, pairs]) => [tag, ...pairs.flat()]);

/** Stands for the element that was built last. */
const CHILD = Symbol('child');
const element = fc.record({
  head,
  items: fc.array(fc.oneof({ arbitrary: scalar, weight: 2 }, fc.constant(CHILD)), { maxLength: 6 }),
  way: fc.constantFrom('node', 'final', 'from'),
});

/** Builds a few elements, each in one of the three ways and each able to hold the one before, and serializes them. */
export const xteSteps = fc.array(element, { minLength: 1, maxLength: 4 }).map((elements) =>
  elements.flatMap(({ head, items, way }, index): Step[] => {
    const into = `n${index}`;
    const node = { var: into };
    // The server empties a variable once it is used as a child, so each is used at most once.
    const childAt = index > 0 ? items.indexOf(CHILD) : -1;
    const children = items.map(
      (item, at): Value => (at === childAt ? { var: `n${index - 1}` } : item === CHILD ? [['leaf']] : item),
    );
    const accumulate: Step[] = [
      { call: 'xte_nodebld_init', args: [], into },
      { call: 'xte_nodebld_acc', args: [node, ...children.slice(0, 2)] },
      { call: 'xte_nodebld_acc', args: [node, ...children.slice(2)] },
    ];
    const build: Record<typeof way, Step[]> = {
      node: [{ call: 'xte_node', args: [{ var: 'head' }, ...children], into }],
      final: [...accumulate, { call: 'xte_nodebld_final', args: [node, { var: 'head' }] }],
      from: [
        ...accumulate,
        { call: 'xte_nodebld_final', args: [node], into: 'done' },
        { call: 'xte_node_from_nodebld', args: [{ var: 'head' }, { var: 'done' }], into },
      ],
    };
    return [
      { call: 'xte_head', args: head, into: 'head' },
      ...build[way],
      check(into),
      call('serialize_to_UTF8_xml', node),
    ];
  }),
);
