export * from '@virtuoso-builtins/xte-nodebld';
