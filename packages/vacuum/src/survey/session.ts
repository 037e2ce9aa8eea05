import type { Catalog } from '../catalog/catalog.js';
import type { FreeMap } from '../freelist/free-map.js';
import type { Store } from '../storage/store.js';
import type { OwnerMap } from './owner-map.js';

/** What the phases of one run share. */
export interface Session {
  store: Store;
  catalog: Catalog;
  owners: OwnerMap;
  free: FreeMap;
}

/** Told how many more pages have been dealt with. */
export type Advance = (pages: number) => void;
