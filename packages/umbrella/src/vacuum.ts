export * from '@virtuoso-builtins/vacuum';
