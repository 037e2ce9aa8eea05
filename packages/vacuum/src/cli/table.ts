import type { Outcome } from '../worker/protocol.js';
import { bar, count, fit, percent, printable, widthOf } from './text.js';

const COLUMNS = 80;
const BAR_WIDTH = 6;
const GAP = '  ';
const HEADINGS = ['pages before', 'after', 'fill before', 'fill after'];

/** Each table with its indexes below it. A name that is too long for its column gets a line of its own. */
export function tableLines({ indexes, pageSize }: Outcome): string[] {
  const rows = [{ name: 'table or index', cells: HEADINGS }];
  for (const [at, { table, index, pagesBefore, pagesAfter, content }] of indexes.entries()) {
    const fills = [pagesBefore, pagesAfter].map((used) => Math.min(1, content / (used * pageSize)));
    const gauges = fills.map((fill) => `${bar(fill, BAR_WIDTH)} ${percent(fill)}`);
    const isTable = table === `DB.DBA.${index}`;
    if (!isTable && table !== indexes[at - 1]?.table) rows.push({ name: printable(table), cells: [] });
    const name = printable(isTable ? table : GAP + index);
    rows.push({ name, cells: [count(pagesBefore), count(pagesAfter), ...gauges] });
  }
  const widths = HEADINGS.map((_, at) => rows.reduce((most, { cells }) => Math.max(most, cells[at]?.length ?? 0), 0));
  const room = widths.reduce((left, width) => left - GAP.length - width, COLUMNS);
  const nameWidth = rows.reduce((most, { name }) => (widthOf(name) > room ? most : Math.max(most, widthOf(name))), 0);
  return rows.flatMap(({ name, cells }) => {
    if (cells.length === 0) return [fit(name, COLUMNS)];
    const figures = cells.map((cell, at) => GAP + cell.padStart(widths[at])).join('');
    const spare = nameWidth - widthOf(name);
    return spare < 0 ? [fit(name, COLUMNS), ' '.repeat(nameWidth) + figures] : [name + ' '.repeat(spare) + figures];
  });
}
