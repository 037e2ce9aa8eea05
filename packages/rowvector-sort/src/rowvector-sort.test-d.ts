// Checked by the compiler; never run.
import { expectTypeOf } from 'vitest';
import { rowvector_sort, type SortColumn } from './index.js';

interface Order {
  id: bigint;
  placed: Date;
  note?: string;
  customer: { name: string };
}
declare const orders: Order[];
declare const pairs: [name: string, score: number][];
declare const events: ({ at: Date; x: number } | { at: Date; text: string })[];
declare const fromDriver: Record<string, unknown>[];

expectTypeOf(rowvector_sort(orders, 'placed', { key: 'note', descending: true, nulls: 'last' })).toEqualTypeOf<
  Order[]
>();
rowvector_sort(orders, (order) => order.customer.name, { key: (order) => [order.id, order.note] });
expectTypeOf(rowvector_sort(pairs, 1, { key: 0 })[0][1]).toEqualTypeOf<number>();
expectTypeOf(rowvector_sort([[1, 2]], 1)).toEqualTypeOf<number[][]>();
expectTypeOf(rowvector_sort(['b', 'a'], (word) => word.length)).toEqualTypeOf<string[]>();
rowvector_sort([Float64Array.of(1)], 0);
rowvector_sort(events, 'at', 'text');
rowvector_sort(fromDriver, 'anything', (row) => row.other);
rowvector_sort(JSON.parse('[]'), 'anything', 0);

const newest: SortColumn<Order> = { key: 'placed', descending: true };
rowvector_sort(orders, newest);
export const byKey = <Row>(rows: Row[], key: keyof Row & string): Row[] => rowvector_sort(rows, key);
export const byColumn = <Row>(rows: Row[], column: SortColumn<Row>): Row[] => rowvector_sort(rows, column);
export const byId = <Row extends { id: number }>(rows: Row[]): Row[] => rowvector_sort(rows, 'id');

// @ts-expect-error: a misspelt property
rowvector_sort(orders, 'plaecd');
// @ts-expect-error: the same, with options
rowvector_sort(orders, { key: 'plaecd' });
// @ts-expect-error: a misspelt option
rowvector_sort(orders, { key: 'id', desc: true });
// @ts-expect-error: objects have no indexes
rowvector_sort(orders, 0);
// @ts-expect-error: a name, where rows are arrays
rowvector_sort(pairs, 'score');
// @ts-expect-error: a comparator
rowvector_sort(pairs, (a: [string, number], b: [string, number]) => a[1] - b[1]);
// @ts-expect-error: sorted in place
rowvector_sort(orders as readonly Order[], 'id');
