import { busy, corrupt } from '../errors.js';
import { readFreelist } from '../format/freelist.js';
import { Role } from '../format/links.js';
import { isLinkable, isMapped } from '../format/pointer-map.js';
import type { Snapshot } from '../storage/snapshot.js';
import { required } from '../storage/store.js';
import type { OwnerMap } from './owner-map.js';
import type { Advance, Session } from './session.js';
import { type TreeStats, Walk } from './walk.js';

/** Checks the structure of the whole file before anything is written, and measures each tree. */
export async function survey(session: Session, advance: Advance): Promise<Map<string, TreeStats>> {
  const { store, owners } = session;
  const firstEpoch = required(await store.read(({ epoch }) => epoch));
  const walk = new Walk(session, true);
  if (!(await walk.run(advance))) throw busy();
  required(
    await store.read((snapshot) => {
      const free = checkFreelist(snapshot, owners);
      // A walk that others have written across can miss pages, and then cannot tell that one is lost.
      if (snapshot.epoch === firstEpoch) checkNothingIsLost(snapshot, owners, free);
    }),
  );
  return walk.stats;
}

/** Returns a flag for each page, set if it is free. */
function checkFreelist(snapshot: Snapshot, owners: OwnerMap): Uint8Array {
  const { header } = snapshot;
  const free = new Uint8Array(header.pageCount + 1);
  const check = (page: number) => {
    if (!isLinkable(header, page)) throw corrupt(`the freelist holds page ${page}`);
    if (free[page] || (owners.seemsUsed(page) && owners.prove(snapshot, page))) {
      throw corrupt(`page ${page} is used twice`);
    }
    if (header.autoVacuum !== 'none' && !isMapped(snapshot, { page, role: Role.free, parent: 0 })) {
      throw corrupt(`the pointer map is wrong about page ${page}`);
    }
    free[page] = 1;
  };
  for (const { page, leaves } of readFreelist(snapshot)) {
    check(page);
    leaves.forEach(check);
  }
  return free;
}

function checkNothingIsLost({ header }: Snapshot, owners: OwnerMap, free: Uint8Array): void {
  for (let page = 2; page <= header.pageCount; page++) {
    if (!free[page] && !owners.seemsUsed(page) && isLinkable(header, page)) throw corrupt(`page ${page} is never used`);
  }
}
