export { SqlError } from '@virtuoso-builtins/types';
export { checkpoint } from './functions/checkpoint.js';
export { vacuum } from './functions/vacuum.js';
export type {
  VacuumIndexReport,
  VacuumOptions,
  VacuumProgress,
  VacuumReport,
  VacuumStats,
  VacuumStopReason,
} from './types.js';
