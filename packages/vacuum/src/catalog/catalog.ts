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

  private refresh(pages: Pages): void {
    if (pages.header.schemaCookie === this.cookie) return;
    this.trees = [...readSchema(pages), SCHEMA_TREE];
    this.roots = new Map(this.trees.map((tree) => [tree.key, tree.root]));
    this.owners = new Map(this.trees.map((tree) => [tree.root, tree]));
    this.cookie = pages.header.schemaCookie;
  }
}
