export { SqlError } from '@virtuoso-builtins/types';
export { checkpoint } from './functions/checkpoint.js';
export { vacuum } from './functions/vacuum.js';
export { vacuum_stats } from './functions/vacuum-stats.js';
export type {
  VacuumIndexReport,
  VacuumOptions,
  VacuumProgress,
  VacuumReport,
  VacuumStats,
  VacuumStopReason,
} from './types.js';
