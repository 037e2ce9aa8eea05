export * from '@virtuoso-builtins/rowvector-sort';
