import type { SqlNull, SqlString } from '@virtuoso-builtins/types';

/** Any of the letters `i`, `m`, `s`, `x` and `u`. */
export type RegexpOptions = SqlString | SqlNull;

/** A string, or a number to be read as its text. */
export type RegexpText = SqlString | number | bigint;
