import { ATTRIBUTE } from '../../tree/tree.js';
import { type Expr, isPositional, type NodeTest, type Step } from '../syntax/expr.js';
import type { TreeAxisName } from './axes.js';

export interface PlannedStep {
  readonly axis: TreeAxisName | 'namespace';
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
}

/** A kind that no node has. */
const NO_KIND = 0;

/** Rewrites steps so that `//` never lists every node of the document. */
export function plan(steps: readonly Step[]): PlannedStep[] {
  const planned: PlannedStep[] = [];
  for (const step of steps.map(withPrincipalKind)) {
    const previous = planned.at(-1);
    if (previous === undefined || !isAnyDepth(previous) || (step.axis !== 'child' && step.axis !== 'attribute')) {
      planned.push(step);
    } else if (step.predicates.some(isPositional)) {
      // Positions count among siblings, so the step stays, but it starts only from nodes that have such children.
      planned.splice(-1, 1, { axis: 'holder', test: step.test, predicates: [] }, step);
    } else {
      // An attribute lies within the range of its element, so this finds attributes too.
      planned.splice(-1, 1, { axis: 'descendant', test: step.test, predicates: step.predicates });
    }
  }
  return planned;
}

/** The attribute axis differs from the child axis only in the kind of node that it looks for. */
export function withPrincipalKind(step: Step): Step {
  const { kind } = step.test;
  if (step.axis !== 'attribute' || kind === ATTRIBUTE) return step;
  return { ...step, test: { kind: kind === undefined ? ATTRIBUTE : NO_KIND } };
}

function isAnyDepth({ axis, test, predicates }: PlannedStep): boolean {
  return axis === 'descendant-or-self' && test.kind === undefined && predicates.length === 0;
}
