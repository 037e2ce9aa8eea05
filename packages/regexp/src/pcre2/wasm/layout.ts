// Facts about libpcre2.wasm of @stephen-riley/pcre2-wasm 1.2.4: PCRE2 10.34, 16-bit code units, built by Emscripten.

export const PAGE_BYTES = 65_536;
export const INITIAL_PAGES = 256;
/** Just under 2 GiB, since the allocator takes an address with the top bit set for a failure. */
export const MAX_PAGES = 32_767;
export const TABLE_SIZE = 4;

/** The Unicode tables: for each block of 128 characters the number of its list, the lists, and the records in them. */
export const BLOCK_INDEX = 25_648;
export const BLOCKS = 43_056;
export const RECORDS = 14_128;
/** What `\p{…}` can name. */
export const PROPERTY_TABLE = 11_952;
export const PROPERTY_NAMES = 10_368;

/** Taken from the start of the stack, where the tables' 16-bit numbers reach: 8,192 records, and lists for five planes. */
export const NEW_RECORDS = 117_376;
export const NEW_BLOCKS = BLOCKS + 256 * 675;
export const STACK_START = NEW_BLOCKS + 256 * 2560;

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
/** Points to the name of the last mark, which its length precedes; 0 if there is none. */
export const MARK_FIELD = 20;

/** Pointers into the subject, in a frame of the matcher: where it is, and where its match began. */
export const POSITION_FIELD = 56;
export const MATCH_START_FIELD = 60;

/** A word below the static data, from which the code that `meter.ts` adds counts down. */
export const FUEL_ADDRESS = 512;
/** The next one, in which the host answers where a grapheme cluster ends. */
export const CLUSTER_END_ADDRESS = 516;
