import { rowvector_sort } from '@virtuoso-builtins/rowvector-sort';
import { inPlaceSort } from 'fast-sort';
import orderBy from 'lodash/orderBy.js';
import type { Results, Row, Setting } from '../harness/table.js';
import { makeKeys, timestamp, word } from './keys.js';
import { raceSorts, type Sort } from './race-sorts.js';

const NATIVE = 'Array.prototype.sort';

const makeOrder = (random: () => number) => ({
  shop: Math.floor(random() * 1000),
  total: Math.floor(random() * 100_000) / 100,
  placed: new Date(timestamp(random)),
  customer: word(random),
});
type Order = ReturnType<typeof makeOrder>;

/** `orderBy` gives a new array, which takes the place of the old one as the others' results do. */
const inPlace =
  (sorted: (orders: Order[]) => Order[]): Sort<Order> =>
  (orders) => {
    const result = sorted(orders);
    for (let index = 0; index < result.length; index++) orders[index] = result[index];
  };

const WORKLOADS: { label: string; sizes: number[]; sorts: Record<string, Sort<Order>> }[] = [
  {
    label: 'an integer, then a fraction descending',
    sizes: [1000, 500_000],
    sorts: {
      rowvector_sort: (orders) => rowvector_sort(orders, 'shop', { key: 'total', descending: true }),
      [NATIVE]: (orders) => orders.sort((a, b) => a.shop - b.shop || b.total - a.total),
      'fast-sort': (orders) => inPlaceSort(orders).by([{ asc: (o) => o.shop }, { desc: (o) => o.total }]),
      'lodash orderBy': inPlace((orders) => orderBy(orders, ['shop', 'total'], ['asc', 'desc'])),
    },
  },
  {
    label: 'a date',
    sizes: [1000, 50_000],
    sorts: {
      rowvector_sort: (orders) => rowvector_sort(orders, 'placed'),
      [NATIVE]: (orders) => orders.sort((a, b) => a.placed.getTime() - b.placed.getTime()),
      'fast-sort': (orders) => inPlaceSort(orders).asc((order) => order.placed.getTime()),
      'lodash orderBy': inPlace((orders) => orderBy(orders, (order: Order) => order.placed.getTime())),
    },
  },
  {
    label: 'a string',
    sizes: [100, 1000, 50_000],
    sorts: {
      rowvector_sort: (orders) => rowvector_sort(orders, 'customer'),
      [NATIVE]: (orders) => orders.sort((a, b) => (a.customer < b.customer ? -1 : a.customer > b.customer ? 1 : 0)),
      'fast-sort': (orders) => inPlaceSort(orders).asc((order) => order.customer),
      'lodash orderBy': inPlace((orders) => orderBy(orders, 'customer')),
    },
  },
];

export async function byColumns({ quick }: Setting): Promise<Results> {
  const rows: Row[] = [];
  for (const { label, sizes, sorts } of WORKLOADS) {
    for (const count of quick ? [1000] : sizes) {
      const setCount = Math.ceil((quick ? 5000 : 50_000) / count);
      const all = makeKeys(count * setCount, makeOrder);
      const sets = Array.from({ length: setCount }, (_, set) => all.slice(set * count, (set + 1) * count));
      const large = count === 500_000;
      rows.push({
        workload: `${label}, ${count.toLocaleString('en-US')} rows`,
        cells: await raceSorts(sets, all.length, quick ? 1 : 5, sorts),
        headline: large ? { label: 'sort 500,000 objects by two columns', rival: NATIVE } : undefined,
      });
    }
  }
  return {
    rows,
    unit: 'ns',
    method:
      'Nanoseconds per object, in random order. Short inputs are sorted in batches. The rivals get dates through ' +
      '`getTime()`, and compare strings with `<`, which are their fastest ways.',
  };
}
