export { type Ref, ref, SqlError } from '@virtuoso-builtins/types';
export { regexp_instr } from './functions/regexp-instr.js';
export { regexp_like } from './functions/regexp-like.js';
export { regexp_match } from './functions/regexp-match.js';
export { regexp_parse } from './functions/regexp-parse.js';
export { regexp_parse_list } from './functions/regexp-parse-list.js';
export { regexp_replace } from './functions/regexp-replace.js';
export { regexp_substr } from './functions/regexp-substr.js';
export type { RegexpOptions, RegexpText } from './functions/types.js';
