import type { VacuumProgress } from '../types.js';
import { bar, fit, percent, printable } from './text.js';

const LABELS = { check: 'Checking  ', compact: 'Compacting', shrink: 'Shrinking ' };
const BAR_WIDTH = 24;

/** One line that stays short of the terminal's edge, so that it can be drawn over. */
export function progressLine({ phase, index, pagesDone, pagesTotal }: VacuumProgress, columns: number): string {
  const fraction = pagesTotal === 0 ? 1 : pagesDone / pagesTotal;
  const line = `${LABELS[phase]} ${bar(fraction, BAR_WIDTH)} ${percent(fraction)} ${printable(index ?? '')}`;
  return fit(line.trimEnd(), Math.max(1, columns - 1));
}
