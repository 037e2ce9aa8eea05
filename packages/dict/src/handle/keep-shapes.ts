import { HashStore } from '../table/hash-store.js';
import { Table } from '../table/table.js';
import { CopyWalk } from '../values/copy.js';
import { Walk } from '../values/walk.js';
import { openDict } from './dict-object.js';

const specimens: object[] = [];

/**
 * Keeps one empty instance of each class alive. When a collection finds none, V8 forgets the class's shape and
 * throws away all code compiled for it, so a program with short-lived dictionaries would keep starting cold, and
 * run two to six times as slowly.
 */
export function keepShapes(): void {
  if (specimens.length > 0) return;
  specimens.push(
    openDict(new Table(0, 0)),
    HashStore.from(new Map(), 0, true),
    new Walk('', '', () => 0),
    new CopyWalk('', '', () => []),
  );
}
