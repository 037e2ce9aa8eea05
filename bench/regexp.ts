import { tablesOf } from './harness/table.js';
import { longSubjects } from './regexp/long-subjects.js';
import { newPatterns, pcre2Memory } from './regexp/memory.js';
import { everyday, otherFunctions, pcreOnly } from './regexp/per-call.js';
import { ruleSets } from './regexp/rule-sets.js';
import { runaways } from './regexp/runaways.js';

export const tables = tablesOf({
  'Everyday patterns': everyday,
  'The other pattern functions': otherFunctions,
  'Rule sets': ruleSets,
  "Patterns beyond RegExp's syntax": pcreOnly,
  'All matches in a long subject': longSubjects,
  'Runaway patterns': runaways,
  'Memory with ever-new patterns': newPatterns,
  'Memory with PCRE2 running': pcre2Memory,
});
