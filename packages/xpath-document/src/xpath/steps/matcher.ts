import { nameOf } from '../../node/navigate.js';
import type { Tree } from '../../tree/tree.js';
import type { NodeTest } from '../syntax/expr.js';
import type { Matches } from './matches.js';
import { namespaceIn } from './prefixes.js';
import { acceptsName, indexOf } from './tree-index.js';

/** What an axis asks of a node test. */
export interface Selector {
  accepts(tree: Tree, node: number): boolean;
  matches(tree: Tree): Matches;
}

/** A compiled node test. It remembers where the tree that it last saw keeps its matches. */
export class Matcher implements Selector {
  private readonly test: NodeTest;
  private token: object | null = null;
  private slot = 0;

  constructor({ kind, local, uri, borrowed, unprefixed, namespaced }: NodeTest) {
    // Spelled out, so that all tests have one shape.
    this.test = { kind, local, uri, borrowed, unprefixed, namespaced };
  }

  accepts(tree: Tree, node: number): boolean {
    const { test } = this;
    return (
      test.kind === undefined || (test.kind === tree.kind[node] && acceptsName(this.testIn(tree), nameOf(tree, node)))
    );
  }

  matches(tree: Tree): Matches {
    const index = indexOf(tree);
    if (index.token !== this.token) {
      this.slot = index.slotOf(this.testIn(tree));
      this.token = index.token;
    }
    return index.lists[this.slot];
  }

  private testIn(tree: Tree): NodeTest {
    const { test } = this;
    return test.borrowed === undefined ? test : { ...test, uri: namespaceIn(tree, test.borrowed) };
  }
}
