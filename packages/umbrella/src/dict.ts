export * from '@virtuoso-builtins/dict';
