export * from '@virtuoso-builtins/types';
