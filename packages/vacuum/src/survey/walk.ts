import type { Tree } from '../catalog/schema.js';
import { corrupt, isBadFile } from '../errors.js';
import { isLeaf, isTable } from '../format/btree-layout.js';
import { Role } from '../format/links.js';
import { isLinkable, isMapped } from '../format/pointer-map.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import { type Inspection, inspect, type Visit, visitTo } from './inspect.js';
import { UNPROVEN } from './owner-map.js';
import type { Advance, Session } from './session.js';

const BATCH_BYTES = 256 * 1024;

/** A read blocks writers in a rollback-journal database, and holds its pages in memory. */
export const LONGEST_READ_MS = 6;

export interface TreeStats {
  pages: number;
  /** Bytes that hold cells or payload. */
  content: number;
  /** 0 if the root is the only leaf. */
  leafDepth?: number;
}

/** One tree as it is being walked. */
interface Shape extends TreeStats {
  table?: boolean;
}

/** A visit, with the epoch in which the whole way down to it was read. */
interface Job {
  visit: Visit;
  epoch: number;
  shape: Shape;
}

/**
 * Walks every tree in short read transactions, checking each page and noting its owner. If others write meanwhile, a
 * pointer may lead to a page that has been reused. So a fault counts only once the page is proven to be in a tree.
 */
export class Walk {
  readonly stats = new Map<string, TreeStats>();
  private seen = new Uint8Array(0);
  private waiting: Tree[] | undefined;
  private readonly jobs: Job[] = [];

  /** Without `leaves` the walk is quick, but learns nothing of overflow pages. */
  constructor(
    private readonly session: Session,
    private readonly leaves: boolean,
  ) {}

  /** Returns false if the database stayed locked, or the run has been stopped. */
  async run(advance: Advance): Promise<boolean> {
    do {
      const visited = await this.session.store.read((snapshot) => this.slice(snapshot));
      if (visited === BUSY || this.session.store.stoppedBy) return false;
      advance(visited);
    } while (this.jobs.length > 0 || this.waiting?.length);
    return true;
  }

  private slice(snapshot: Snapshot): number {
    const { catalog, owners, store } = this.session;
    const deadline = performance.now() + Math.min(store.pacer.maxLockMs, LONGEST_READ_MS);
    const { pageCount, pageSize } = snapshot.header;
    this.waiting ??= catalog.list(snapshot).toReversed();
    owners.reserve(pageCount);
    if (pageCount >= this.seen.length) this.seen = Buffer.concat([this.seen], Math.ceil(pageCount * 1.1) + 1);
    let visited = 0;
    do {
      const tree = this.jobs.length === 0 ? this.waiting.pop() : undefined;
      if (tree) this.start(snapshot, tree);
      const batch = this.jobs.splice(-BATCH_BYTES / pageSize).filter((job) => this.isWanted(job));
      snapshot.prefetch(batch.map(({ visit }) => visit.page));
      for (const job of batch) this.visit(snapshot, job);
      visited += batch.length;
    } while (performance.now() < deadline && this.jobs.length + this.waiting.length > 0);
    return visited;
  }

  private start(snapshot: Snapshot, tree: Tree): void {
    const root = this.session.catalog.rootOf(snapshot, tree);
    if (root === undefined) return;
    if ((root !== 1 && !isLinkable(snapshot.header, root)) || this.isTaken(snapshot, root, tree)) {
      throw corrupt(`${tree.index} cannot have page ${root} as its root`);
    }
    const shape = { pages: 0, content: 0 };
    this.stats.set(tree.key, shape);
    this.enter(snapshot, { visit: visitTo(root, Role.root, 0, 0), epoch: snapshot.epoch, shape });
  }

  /** Whether a root is also another tree's root, or one of its pages. */
  private isTaken(snapshot: Snapshot, root: number, tree: Tree): boolean {
    const { catalog, owners } = this.session;
    if ((catalog.treeAt(snapshot, root) ?? tree).key !== tree.key) return true;
    return this.seen[root] === 1 && owners.get(root).role !== Role.root && owners.prove(snapshot, root);
  }

  private isWanted({ visit, shape }: Job): boolean {
    return this.leaves || visit.role === Role.root || (visit.role === Role.child && visit.depth !== shape.leafDepth);
  }

  private visit(snapshot: Snapshot, { visit, epoch, shape }: Job): void {
    const strict = epoch === snapshot.epoch;
    try {
      const inspection = inspect(snapshot, visit, strict);
      checkShape(shape, visit, inspection, strict);
      shape.pages++;
      shape.content += inspection.content;
      for (const below of inspection.below) {
        const isTwice = this.seen[below.page] === 1 && this.isLinked(snapshot, visit);
        if (isTwice && this.session.owners.prove(snapshot, below.page))
          throw corrupt(`page ${below.page} is used twice`);
        this.enter(snapshot, { visit: below, epoch: strict ? epoch : UNPROVEN, shape });
      }
    } catch (error) {
      if (!isBadFile(error) || strict || this.isLinked(snapshot, visit)) throw error;
    }
  }

  private isLinked(snapshot: Snapshot, { page, role }: Visit): boolean {
    return this.session.owners.get(page).role === role && this.session.owners.prove(snapshot, page);
  }

  private enter(snapshot: Snapshot, job: Job): void {
    const { visit, epoch } = job;
    const hasEntry = snapshot.header.autoVacuum !== 'none' && visit.page !== 1;
    if (hasEntry && epoch === snapshot.epoch && !isMapped(snapshot, visit)) {
      throw corrupt(`the pointer map is wrong about page ${visit.page}`);
    }
    const { owners } = this.session;
    if (epoch === snapshot.epoch || !owners.isProven(snapshot, visit.page)) owners.set(visit, epoch);
    if (this.seen[visit.page] === 0) this.jobs.push(job);
    this.seen[visit.page] = 1;
  }
}

/** All pages of a tree are of one kind, and all its leaves at one depth. */
function checkShape(shape: Shape, { page, depth }: Visit, { type }: Inspection, strict: boolean): void {
  if (type === 0) return;
  shape.table ??= isTable(type);
  if (isLeaf(type)) shape.leafDepth ??= depth;
  if (strict && (shape.table !== isTable(type) || (isLeaf(type) && shape.leafDepth !== depth))) {
    throw corrupt(`page ${page} is of the wrong kind for its place`);
  }
}
