export * from '@virtuoso-builtins/dict';
export * from '@virtuoso-builtins/regexp';
export * from '@virtuoso-builtins/rowvector-sort';
export * from '@virtuoso-builtins/types';
// Named, because `export *` would drop them as ambiguous if two versions of `types` were installed.
export { ref, SqlError } from '@virtuoso-builtins/types';
export * from '@virtuoso-builtins/vacuum';
export * from '@virtuoso-builtins/xpath-document/pl';
export * from '@virtuoso-builtins/xte-nodebld/pl';
