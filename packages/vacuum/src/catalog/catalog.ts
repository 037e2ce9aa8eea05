import type { Pages } from '../format/pages.js';
import { readSchema, SCHEMA_TREE, type Tree } from './schema.js';

/** The b-trees of a database, read again whenever its schema has changed. */
export class Catalog {
  private cookie = -1;
  private trees: Tree[] = [];
  private roots = new Map<string, number>();
  private owners = new Map<number, Tree>();

  list(pages: Pages): Tree[] {
    this.refresh(pages);
    return this.trees;
  }

  /** Where a tree starts now, unless it has been dropped or renamed. */
  rootOf(pages: Pages, tree: Tree): number | undefined {
    this.refresh(pages);
    return this.roots.get(tree.key);
  }

  /** The tree that starts at this page. */
  treeAt(pages: Pages, root: number): Tree | undefined {
    this.refresh(pages);
    return this.owners.get(root);
  }

  /** Follows a commit of ours that moved roots, which spares reading the schema again. */
  relocate(slots: ReadonlyMap<number, number>, oldCookie: number, cookie: number): void {
    if (this.cookie !== oldCookie) return;
    const moved = (tree: Tree) => (slots.has(tree.root) ? { ...tree, root: slots.get(tree.root) ?? 0 } : tree);
    this.keep(this.trees.map(moved), cookie);
  }

  private refresh(pages: Pages): void {
    if (pages.header.schemaCookie !== this.cookie)
      this.keep([...readSchema(pages), SCHEMA_TREE], pages.header.schemaCookie);
  }

  private keep(trees: Tree[], cookie: number): void {
    this.trees = trees;
    this.roots = new Map(this.trees.map((tree) => [tree.key, tree.root]));
    this.owners = new Map(this.trees.map((tree) => [tree.root, tree]));
    this.cookie = cookie;
  }
}
