import { Catalog } from '../catalog/catalog.js';
import { compileLike } from '../catalog/like.js';
import { SCHEMA_TREE, type Tree } from '../catalog/schema.js';
import { compactTree } from '../compact/compact-tree.js';
import { predictTree } from '../compact/predict-tree.js';
import type { Header } from '../format/header.js';
import { targetLength } from '../format/pointer-map.js';
import { pagesLeftInTail, shrinkFile } from '../shrink/shrink-file.js';
import { BUSY, required, Store } from '../storage/store.js';
import { OwnerMap } from '../survey/owner-map.js';
import type { Advance, Session } from '../survey/session.js';
import { survey } from '../survey/survey.js';
import type { TreeStats } from '../survey/walk.js';
import type { VacuumProgress } from '../types.js';
import { Meter } from './meter.js';
import type { Outcome, VacuumJob } from './protocol.js';

type Report = (progress: VacuumProgress) => void;
type Row = Outcome['indexes'][number] & Pick<Tree, 'key'>;

/** The whole of a vacuum: check the file, compact the trees that match, and shrink the file if asked to. */
export async function runVacuum(job: VacuumJob, signal: AbortSignal, report: Report): Promise<Outcome> {
  const store = await Store.open(job.path, { ...job, writing: !job.dryRun, signal });
  if (!store)
    return {
      pageSize: 0,
      indexes: [],
      file: { pagesBefore: 0, pagesAfter: 0, pagesFree: 0 },
      names: [],
      stoppedBy: null,
    };
  const catalog = new Catalog();
  const session = { store, catalog, owners: new OwnerMap(catalog) };
  const { header, trees } = required(
    await store.read((pages) => ({ header: pages.header, trees: catalog.list(pages) })),
  );

  const chosen = choose(trees, job);
  const indexes = chosen.length > 0 ? await compactAll(session, job, header, chosen, report) : [];
  if (job.shrink && !job.dryRun && chosen.length > 0) await shrink(session, indexes, report);
  await store.finish();

  const after = job.dryRun ? predictHeader(header, indexes, job) : await store.read((pages) => pages.header);
  const { pageCount, freeCount } = after === BUSY ? header : after;
  return {
    pageSize: header.pageSize,
    // SQLite's own table of tables is listed only when there is something to say about it.
    indexes: indexes
      .filter((row) => row.key !== SCHEMA_TREE.key || row.pagesAfter < row.pagesBefore)
      .map(({ key: _, ...row }) => row),
    file: { pagesBefore: header.pageCount, pagesAfter: pageCount, pagesFree: freeCount },
    names: trees.filter((tree) => tree !== SCHEMA_TREE).map(({ table, index }) => ({ table, index })),
    stoppedBy: store.stoppedBy ?? (indexes.some((row) => row.pagesSkipped > 0) ? 'busy' : null),
  };
}

/** The trees that match, with each table's indexes together. */
function choose(trees: readonly Tree[], { tablePattern, indexPattern }: VacuumJob): Tree[] {
  const [isTable, isIndex] = [compileLike(tablePattern), compileLike(indexPattern)];
  const byTable = new Map<string, Tree[]>();
  for (const tree of trees.filter(({ table, index }) => isTable(table) && isIndex(index))) {
    byTable.set(tree.table, [...(byTable.get(tree.table) ?? []), tree]);
  }
  return [...byTable.values()].flat();
}

async function compactAll(session: Session, job: VacuumJob, header: Header, trees: Tree[], report: Report) {
  const inUse = header.pageCount - header.freeCount;
  const stats = await new Meter('check', inUse, report).track(inUse, (advance) => survey(session, advance));
  const measured = trees.flatMap((tree) => {
    const found = stats.get(tree.key);
    return found ? [{ tree, ...found }] : [];
  });
  const total = measured.reduce((sum, { pages }) => sum + pages, 0);
  const meter = new Meter('compact', total, report);
  const rows: Row[] = [];
  for (const { tree, ...stats } of measured) {
    rows.push(await meter.track(stats.pages, (advance) => compactOne(session, job, tree, stats, advance), tree));
  }
  return rows;
}

async function compactOne(session: Session, job: VacuumJob, tree: Tree, stats: TreeStats, advance: Advance) {
  const { freed, skipped } = job.dryRun
    ? { freed: await predictTree(session, tree, advance), skipped: 0 }
    : await compactTree(session, tree, stats.pages, advance);
  // Others may have added pages since they were counted.
  const pagesBefore = Math.max(stats.pages, freed + 1);
  const pagesAfter = pagesBefore - freed;
  const { key, table, index } = tree;
  return {
    key,
    table,
    index,
    pagesBefore,
    pagesAfter,
    pagesSkipped: Math.min(skipped, pagesAfter),
    content: stats.content,
  };
}

async function shrink(session: Session, rows: Row[], report: Report): Promise<void> {
  const tail = await session.store.read(({ header }) => header.pageCount - targetLength(header));
  if (tail === BUSY || tail === 0) return;
  await new Meter('shrink', tail, report).track(tail, (advance) => shrinkFile(session, advance));
  const left = await session.store.read((snapshot) => pagesLeftInTail(snapshot, session));
  if (left === BUSY) return;
  for (const row of rows) row.pagesSkipped = Math.min(row.pagesAfter, row.pagesSkipped + (left.get(row.key) ?? 0));
}

function predictHeader(header: Header, rows: Row[], { shrink }: VacuumJob): Header {
  const freeCount = rows.reduce((sum, row) => sum + row.pagesBefore - row.pagesAfter, header.freeCount);
  const compacted = { ...header, freeCount };
  const isCut = rows.length > 0 && (shrink || header.autoVacuum === 'full');
  return isCut ? { ...header, pageCount: targetLength(compacted), freeCount: 0 } : compacted;
}
