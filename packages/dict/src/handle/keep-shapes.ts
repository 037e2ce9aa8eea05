import { HashStore } from '../table/hash-store.js';
import { KeyItems } from '../table/key-items.js';
import type { Table } from '../table/table.js';
import { CopyWalk } from '../values/copy.js';
import { Walk } from '../values/walk.js';
import { openDict } from './dict-object.js';

const specimens = /* @__PURE__ */ new Map<typeof Table, object[]>();

/**
 * Keeps one empty instance of each class alive. When a collection finds none, V8 forgets the class's shape and
 * throws away all code compiled for it, so a program with short-lived dictionaries would keep starting cold, and
 * run two to six times as slowly.
 */
export function keepShapes(Kind: typeof Table): void {
  if (specimens.has(Kind)) return;
  specimens.set(Kind, [
    openDict(new Kind(0, 0)),
    HashStore.from(new Map(), 0, true),
    new KeyItems(0),
    new Walk('', '', () => 0),
    new CopyWalk('', '', () => []),
  ]);
}
