export { SqlError } from '@virtuoso-builtins/types';
export type { SortColumn, SortColumnKey } from './arguments/column.js';
export { gvector_digit_sort } from './gvector-digit-sort.js';
export { gvector_sort } from './gvector-sort.js';
export { rowvector_digit_sort } from './rowvector-digit-sort.js';
export { rowvector_sort } from './rowvector-sort.js';
