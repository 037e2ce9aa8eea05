import type { Benchmark } from './harness/table.js';
import { longSubjects, runaways } from './regexp/long-subjects.js';
import { newPatterns } from './regexp/new-patterns.js';
import { everyday, otherFunctions, pcreOnly } from './regexp/per-call.js';
import { ruleSets } from './regexp/rule-sets.js';

const TABLES = {
  'Everyday patterns': everyday,
  'The other pattern functions': otherFunctions,
  'Rule sets': ruleSets,
  'Patterns that need PCRE2': pcreOnly,
  'All matches in a long subject': longSubjects,
  'Runaway patterns': runaways,
  'Memory with ever-new patterns': newPatterns,
};

export const tables: Benchmark = async function* (setting) {
  for (const [title, measure] of Object.entries(TABLES)) {
    if (setting.wanted(title)) yield await measure(title, setting);
  }
};
