export * from '@virtuoso-builtins/xpath-document';
