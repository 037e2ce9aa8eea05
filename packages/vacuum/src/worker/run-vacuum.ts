import { Catalog } from '../catalog/catalog.js';
import { compileLike } from '../catalog/like.js';
import { SCHEMA_TREE, type Tree } from '../catalog/schema.js';
import { compactTree } from '../compact/compact-tree.js';
import { FINISHED, type Prediction, predictTree } from '../compact/predict-tree.js';
import type { Header } from '../format/header.js';
import { targetLength } from '../format/pointer-map.js';
import { FreeMap } from '../freelist/free-map.js';
import { pagesLeftInTail, shrinkFile } from '../shrink/shrink-file.js';
import { Store } from '../storage/store.js';
import { BUSY, required } from '../storage/turns.js';
import { OwnerMap } from '../survey/owner-map.js';
import type { Advance, Session } from '../survey/session.js';
import { survey } from '../survey/survey.js';
import type { TreeStats } from '../survey/walk.js';
import type { VacuumProgress } from '../types.js';
import { Meter } from './meter.js';
import type { Outcome, VacuumJob } from './protocol.js';

type Report = (progress: VacuumProgress) => void;

/** A chosen tree, with what has been found out about it and done to it. */
interface Item extends TreeStats {
  tree: Tree;
  prediction?: Prediction;
  freed: number;
  skipped: number;
}

type Ending = Pick<Outcome, 'file' | 'stoppedBy'>;

/** The whole of a vacuum: check the file, compact the trees that match, and shrink the file if asked to. */
export async function runVacuum(job: VacuumJob, signal: AbortSignal, report: Report): Promise<Outcome> {
  const store = await Store.open(job.path, { ...job, writing: !job.dryRun, signal });
  if (!store) return { pageSize: 0, indexes: [], names: [], ...untouched({ pageCount: 0, freeCount: 0 }, null) };
  const catalog = new Catalog();
  const session = { store, catalog, owners: new OwnerMap(catalog), free: new FreeMap() };
  const { header, trees } = required(
    await store.read((pages) => ({ header: pages.header, trees: catalog.list(pages) })),
  );
  const { pageCount, pageSize } = header;
  const names = trees.filter((tree) => tree !== SCHEMA_TREE).map(({ table, index }) => ({ table, index }));
  const chosen = choose(trees, job);
  if (chosen.length === 0) return { pageSize, indexes: [], names, ...untouched(header, null) };

  const items = await check(session, job, header, chosen, report);
  const freed = sum(items, ({ prediction }) => prediction?.freed ?? 0);
  const isCut = job.shrink || header.autoVacuum === 'full';
  const gain = isCut ? pageCount - targetLength(header, freed) : freed;
  let ending: Ending;
  if (gain > 0 && gain < job.minGain * pageCount) {
    ending = untouched(header, 'minGain');
  } else if (job.dryRun) {
    for (const item of items) item.freed = item.prediction?.freed ?? 0;
    const after = isCut
      ? { pagesAfter: pageCount - gain, pagesFree: 0 }
      : { pagesAfter: pageCount, pagesFree: header.freeCount + freed };
    ending = { file: { pagesBefore: pageCount, ...after }, stoppedBy: null };
  } else {
    ending = await change(session, job, header, items, report);
  }
  // SQLite's own table of tables is listed only when there is something to say about it.
  const indexes = items.filter((item) => item.tree.key !== SCHEMA_TREE.key || item.freed > 0).map(rowOf);
  return { pageSize, indexes, names, ...ending, gainBytes: job.minGain > 0 ? gain * pageSize : undefined };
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

/**
 * All that is read before the first write. A budget calls for a prediction too: `minGain` needs its figure, and
 * `maxTimeMs` its list of where the work is.
 */
async function check(session: Session, job: VacuumJob, header: Header, trees: Tree[], report: Report): Promise<Item[]> {
  const inUse = header.pageCount - header.freeCount;
  const looksAhead = job.compact && !job.dryRun && (job.minGain > 0 || job.maxTimeMs !== null);
  const meter = new Meter('check', looksAhead ? 2 * inUse : inUse, report);
  const stats = await meter.track(inUse, (advance) => survey(session, advance));
  const items = trees.flatMap((tree): Item[] => {
    const found = stats.get(tree.key);
    const prediction = found?.leafDepth === 0 ? FINISHED : undefined;
    return found ? [{ tree, pages: found.pages, content: found.content, prediction, freed: 0, skipped: 0 }] : [];
  });
  const predict = async (item: Item, advance: Advance) => {
    item.prediction ??= await predictTree(session, item.tree, advance);
  };
  if (looksAhead) {
    await meter.track(inUse, async (advance) => {
      for (const item of items) await predict(item, advance);
    });
  } else if (job.compact && job.dryRun) {
    const dryMeter = compactionMeter(items, report);
    for (const item of items) await dryMeter.track(item.pages, (advance) => predict(item, advance), item.tree);
  }
  return items;
}

async function change(
  session: Session,
  job: VacuumJob,
  header: Header,
  items: Item[],
  report: Report,
): Promise<Ending> {
  const { store } = session;
  if (job.maxTimeMs !== null) store.stopAfter(job.maxTimeMs);
  const isCompact = !job.compact || (await compact(session, job, header, items, report));
  const isShrunk = !job.shrink || (await shrink(session, items, report));
  const stoppedBy = isCompact && isShrunk ? null : (store.stoppedBy ?? 'busy');
  await store.finish();
  const after = await store.read((pages) => pages.header);
  const { pageCount, freeCount } = after === BUSY ? header : after;
  return { file: { pagesBefore: header.pageCount, pagesAfter: pageCount, pagesFree: freeCount }, stoppedBy };
}

/** Returns whether nothing is left to merge. */
async function compact(session: Session, job: VacuumJob, header: Header, items: Item[], report: Report) {
  // Pages are never quite full, so this errs low, which at worst leaves some pages for the shrink to move.
  const mostFreed = sum(items, ({ pages, content }) => Math.max(0, pages - 1 - Math.ceil(content / header.usableSize)));
  // A run that may end before its shrink must not count on that to remove the old copies of rows.
  const willShrink = job.shrink && job.maxTimeMs === null && header.autoVacuum !== 'full';
  const finalLength = willShrink ? targetLength(header, mostFreed) : undefined;
  const meter = compactionMeter(items, report);
  let isComplete = true;
  for (const item of items) {
    const { tree, pages, prediction } = item;
    if (session.store.stoppedBy && prediction?.stretches.length !== 0) return false;
    const result = await meter.track(
      pages,
      (advance) => compactTree(session, { tree, finalLength }, pages, advance, prediction),
      tree,
    );
    [item.freed, item.skipped] = [result.freed, result.skipped];
    isComplete &&= result.isComplete;
  }
  return isComplete;
}

/** Returns whether no free page is left. */
async function shrink(session: Session, items: Item[], report: Report): Promise<boolean> {
  const { store } = session;
  const tail = await store.read(({ header }) => header.pageCount - targetLength(header));
  if (tail === 0) return true;
  if (tail === BUSY || store.stoppedBy) return false;
  if (await new Meter('shrink', tail, report).track(tail, (advance) => shrinkFile(session, advance))) return true;
  const left = store.stoppedBy ? BUSY : await store.read((snapshot) => pagesLeftInTail(snapshot, session));
  if (left !== BUSY) for (const item of items) item.skipped += left.get(item.tree.key) ?? 0;
  return false;
}

function compactionMeter(items: Item[], report: Report): Meter {
  return new Meter(
    'compact',
    sum(items, ({ pages }) => pages),
    report,
  );
}

function untouched(
  { pageCount, freeCount }: Pick<Header, 'pageCount' | 'freeCount'>,
  stoppedBy: Ending['stoppedBy'],
): Ending {
  return { file: { pagesBefore: pageCount, pagesAfter: pageCount, pagesFree: freeCount }, stoppedBy };
}

function rowOf({ tree: { table, index }, pages, content, freed, skipped }: Item): Outcome['indexes'][number] {
  // Others may have added pages since they were counted.
  const pagesBefore = Math.max(pages, freed + 1);
  const pagesAfter = pagesBefore - freed;
  return { table, index, pagesBefore, pagesAfter, pagesSkipped: Math.min(skipped, pagesAfter), content };
}

function sum(items: Item[], figure: (item: Item) => number): number {
  return items.reduce((total, item) => total + figure(item), 0);
}
