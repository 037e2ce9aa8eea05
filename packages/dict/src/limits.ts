// V8 aborts the process when an array must grow past 2^27 items, and arrays grow by half. These stay clear of that.

/** The most items in one vector, whether it is a key, a value or the result of `dict_to_vector`. */
export const MAX_VECTOR_LENGTH = 88_000_000;

/** The most entries in one dictionary. The rest of a longest vector is room for the gaps that removals leave. */
export const MAX_ENTRIES = 40_000_000;

/** The most distinct vectors that one walk over a key or value can remember: a `Map` holds no more. */
export const MAX_NESTED_VECTORS = 16_777_216;
