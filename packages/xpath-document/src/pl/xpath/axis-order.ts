import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import { type Evaluator, type Focus, newFocus } from '../../xpath/runtime/run.js';
import { plan } from '../../xpath/steps/plan.js';
import {
  ASSIGNS,
  type Compiler,
  contextNode,
  type Expr,
  type ExprOf,
  expression,
  hasAny,
  isPositional,
  LOADS,
  type Step,
} from '../../xpath/syntax/expr.js';
import { ALL, countFor } from '../../xpath/values/node-set.js';
import { splitByTree } from '../../xpath/values/order.js';
import { isNodeSet, itemAt, sizeOf, toNodes, type Value } from '../../xpath/values/value.js';
import { operation } from './conversions.js';

// The server walks a path as nested loops, each in the direction of its axis, and never sorts. This gives the same
// order, but each node only where it first appears.

/** Takes nodes through a step, one at a time, so that the first result comes early. */
type Leg = (focus: Focus, contexts: Iterable<TreeNode>) => Iterable<TreeNode>;

export function inAxisOrder(path: Expr): Expr {
  if (path.kind !== 'path' || hasAny(path, LOADS | ASSIGNS) || turnOf(path) < 0) return path;
  return operation('nodes', [path], compileWalk);
}

/** Undoes `inAxisOrder` where order plays no part, as the core is faster. */
export function unordered(expr: Expr): Expr {
  const isWalk = expr.kind === 'call' && 'compile' in expr.definition && expr.definition.compile === compileWalk;
  return isWalk ? expr.operands[0] : expr;
}

/** A union may ask for only the first nodes in document order, which a walk, also one inside `if()`, may reach last. */
export function unionOperand(operand: Expr): Expr {
  const expr = unordered(operand);
  return expr.kind === 'call' && expr.name !== '' ? operation(expr.type, [expr], compileWhole) : expr;
}

function compileWhole([operand]: readonly Expr[], compiler: Compiler): Evaluator {
  const evaluate = compiler.value(operand);
  return (focus) => evaluate(focus);
}

function isReverse({ axis }: Step): boolean {
  return /^(ancestor|preceding)/.test(axis);
}

/** With `//` folded into the steps around it. The core takes such steps as it takes any. */
function stepsOf(path: ExprOf<'path'>): Step[] {
  return plan(path.steps) as Step[];
}

/** The first step that may leave document order: a reverse one, or one from nodes that may hold each other. */
function turnOf(path: ExprOf<'path'>): number {
  let mayNest = !['context', 'root', 'variable'].includes(path.operands[0].kind);
  return stepsOf(path).findIndex((step) => {
    const goesDeep = /^(descendant|holder)/.test(step.axis);
    const picksOne = step.predicates.some(({ kind, type }) => kind === 'literal' && type === 'number');
    const turns = mayNest
      ? !goesDeep && step.axis !== 'attribute' && step.axis !== 'self'
      : isReverse(step) && !picksOne;
    mayNest ||= goesDeep || step.axis === 'following';
    return turns;
  });
}

function pathOf(steps: readonly Step[], start = contextNode()): Expr {
  return steps.length === 0 ? start : expression({ kind: 'path', steps }, 'nodes', [start]);
}

function compileWalk([operand]: readonly Expr[], compiler: Compiler): Evaluator {
  const path = operand as ExprOf<'path'>;
  const [steps, turn] = [stepsOf(path), turnOf(path)];
  const start = compiler.value(pathOf(steps.slice(0, turn), path.operands[0]));
  const legs = steps.slice(turn).map((step) => compileLeg(step, compiler.inLoop));
  return (focus, limit = ALL) => {
    const found: TreeNode[] = [];
    for (const node of legs.reduce((nodes, leg) => leg(focus, nodes), nodesOf(start(focus), false))) {
      if (found.push(node) >= countFor(limit)) break;
    }
    return found;
  };
}

function compileLeg(step: Step, compiler: Compiler): Leg {
  // Along these axes, all that lies beyond a node that was met before was met too. That keeps the walk linear.
  const isShared = /^(ancestor|preceding|following|parent)/.test(step.axis) && !step.predicates.some(isPositional);
  const select = compiler.value(pathOf([isShared ? { ...step, predicates: [] } : step]));
  const tests = isShared ? step.predicates.map((predicate) => compiler.boolean(predicate)) : [];
  const backwards = isReverse(step);
  return function* ({ run, scope }, contexts) {
    const at = ({ tree, index }: TreeNode) => newFocus(run, scope, tree, index, 1);
    // A node has one parent, so these axes never repeat it.
    const met = step.axis === 'child' || step.axis === 'attribute' ? undefined : new Set<TreeNode>();
    for (const context of isShared && step.axis === 'preceding' ? lastOfEachTree(contexts) : contexts) {
      for (const node of nodesOf(select(at(context)), backwards)) {
        if (met?.has(node)) {
          if (isShared) break;
        } else {
          met?.add(node);
          if (tests.every((test) => test(at(node)))) yield node;
        }
      }
    }
  };
}

function* nodesOf(value: Value, backwards: boolean): Iterable<TreeNode> {
  const nodes = isNodeSet(value) ? value : [...new Set(toNodes(value, 'a step'))];
  for (let count = 0, size = sizeOf(nodes); count < size; count++) {
    yield itemAt(nodes, backwards ? size - 1 - count : count) as TreeNode;
  }
}

/** What precedes the last node includes what precedes the others. */
function lastOfEachTree(nodes: Iterable<TreeNode>): TreeNode[] {
  return splitByTree([...nodes]).map(({ tree, last }) => nodeAt(tree, last));
}
