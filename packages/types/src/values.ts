/** SQL's NULL. Results use `null`; arguments may also use `undefined`. */
export type SqlNull = null | undefined;

/** A safe-integer `number`, or a `bigint` in the int64 range. `1` equals `1n`. */
export type SqlInteger = number | bigint;

/** A wide string, or a narrow or binary one. */
export type SqlString = string | Uint8Array;

/** A switch: zero and `false` are off. */
export type SqlFlag = SqlInteger | boolean;

/** Any value that Virtuoso/PL can hold in a vector. */
export type SqlValue = SqlNull | number | bigint | SqlString | Date | readonly SqlValue[];
