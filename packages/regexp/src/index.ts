export { SqlError } from '@virtuoso-builtins/types';
