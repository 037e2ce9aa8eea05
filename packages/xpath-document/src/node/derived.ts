import type { Tree } from '../tree/tree.js';

/**
 * Makes the accessor of something that is worked out from a tree once, on first use. It is kept on the tree under a
 * registered symbol, so it goes when the tree does, and the ESM and CJS builds share it.
 */
export function derived<T>(name: string, make: (tree: Tree) => T): (tree: Tree) => T {
  const key = Symbol.for(`virtuoso-builtins.tree.${name}`);
  return (tree: Tree & { [key]?: T }) => (tree[key] ??= make(tree));
}
