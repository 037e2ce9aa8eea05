import type { Workspace } from '../digits/workspace.js';
import { compareKeys, type SortKey } from './order.js';

export function rankSortKeys({ ranks }: Workspace, keys: SortKey[], ascending: boolean): boolean {
  const sign = ascending ? 1 : -1;
  const order = keys.map((_, index) => index).sort((left, right) => sign * compareKeys(keys[left], keys[right]));
  for (const [rank, index] of order.entries()) ranks[index] = rank;
  return true;
}
