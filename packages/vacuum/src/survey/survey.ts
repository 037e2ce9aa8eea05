import { busy, corrupt } from '../errors.js';
import type { Header } from '../format/header.js';
import { isLinkable } from '../format/pointer-map.js';
import { required } from '../storage/turns.js';
import { readFreelist } from './read-freelist.js';
import type { Advance, Session } from './session.js';
import { type TreeStats, Walk } from './walk.js';

/** Checks the structure of the whole file before anything is written, and measures each tree. */
export async function survey(session: Session, advance: Advance): Promise<Map<string, TreeStats>> {
  const state = async () => required(await session.store.read(({ header, epoch }) => ({ header, epoch })));
  const before = await state();
  const walk = new Walk(session, true);
  if (!(await walk.run(advance)) || !(await readFreelist(session))) throw busy();
  // A walk that others have written across can miss pages, and then cannot tell that one is lost.
  if ((await state()).epoch === before.epoch) checkNothingIsLost(session, before.header);
  return walk.stats;
}

function checkNothingIsLost({ owners, free }: Session, header: Header): void {
  for (let page = 2; page <= header.pageCount; page++) {
    if (!free.has(page) && !owners.seemsUsed(page) && isLinkable(header, page))
      throw corrupt(`page ${page} is never used`);
  }
}
