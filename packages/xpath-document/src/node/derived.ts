import type { Tree } from '../tree/tree.js';

/** What is worked out from a tree once, on first use. Each field belongs to one module, which knows its type. */
interface Derived {
  firstNode: unknown;
  nodes: unknown;
  attributes?: unknown;
  bases?: unknown;
  index: unknown;
  namespaces: unknown;
  prefixes: unknown;
  leadingResults: unknown;
}

const DERIVED: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Tree.derived');

/** It is kept on the tree under a registered symbol, so it goes when the tree does, and the ESM and CJS builds share it. */
export function derivedFrom(tree: Tree & { [DERIVED]?: Derived }): Derived {
  tree[DERIVED] ??= {
    firstNode: undefined,
    nodes: undefined,
    index: undefined,
    namespaces: undefined,
    prefixes: undefined,
    leadingResults: undefined,
  };
  return tree[DERIVED];
}
