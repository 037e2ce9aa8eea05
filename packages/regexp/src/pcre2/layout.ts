// Facts about libpcre2.wasm of @stephen-riley/pcre2-wasm 1.2.4: PCRE2 10.34, 16-bit code units, built by Emscripten.

export const PAGE_BYTES = 65_536;
export const INITIAL_PAGES = 256;
/** Just under 2 GiB, since the allocator takes an address with the top bit set for a failure. */
export const MAX_PAGES = 32_767;
export const TABLE_SIZE = 4;

/** Where the heap begins, and the word in which the allocator keeps its end. */
export const HEAP_START = 5_360_256;
export const HEAP_END_ADDRESS = 117_184;

/** Fields of the default match context. The heap limit counts KiB. */
export const HEAP_LIMIT_ADDRESS = 115_336;
export const MATCH_LIMIT_ADDRESS = 115_340;
export const DEPTH_LIMIT_ADDRESS = 115_344;

/** Where the compiler leaves its error number. */
export const COMPILE_ERROR_ADDRESS = 115_648;

/** Fields of a compiled pattern, which this build's `pcre2_pattern_info` cannot report. */
export const OPTIONS_FIELD = 64;
export const FLAGS_FIELD = 72;
export const MAX_LOOKBEHIND_FIELD = 100;
export const MIN_LENGTH_FIELD = 102;

/** Where the attempt that matched began, in the match data. `\K` makes it differ from the start of the match. */
export const ATTEMPT_START_FIELD = 32;

/** Pointers into the subject, in a frame of the matcher: where it is, and where its match began. */
export const POSITION_FIELD = 56;
export const MATCH_START_FIELD = 60;

/** A word below the static data, from which the code that `build/meter.ts` adds counts down. */
export const FUEL_ADDRESS = 512;
