export * from '@virtuoso-builtins/regexp';
