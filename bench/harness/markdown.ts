import type { Cell, Table } from './table.js';

/** Three significant digits, with thousands separated. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

function showRatio(ratio: number): string {
  return ratio < 1 ? `**${figure(ratio)}×**` : `${figure(ratio)}×`;
}

function gridOf(lines: string[][]): string {
  return lines.map((line) => `| ${line.map((text) => text.replaceAll('|', '\\|')).join(' | ')} |`).join('\n');
}

/** The headline rows of all tables, each as one ratio. */
export function summaryOf(tables: Table[]): string {
  const lines = tables
    .flatMap(({ rows }) => rows)
    .flatMap(({ headline, cells }) => {
      const [ours, rival] = [cells[0].value, cells.find(({ name }) => name === headline?.rival)?.value];
      return headline && ours && rival ? [[headline.label, headline.rival, showRatio(rival / ours)]] : [];
    });
  return gridOf([['job', 'rival', 'ours'], ['---', '---', '--:'], ...lines]);
}

/** A table with one column per contender. Rivals show their ratio to us, in bold where we lose. */
export function tableToMarkdown({ title, method, unit, rows, notes }: Table): string {
  const names = [...new Set(rows.flatMap(({ cells }) => cells.map(({ name }) => name)))];
  const show = (cell: Cell | undefined, ours: Cell) => {
    if (cell?.value == null) return '–';
    const value = figure(cell.value);
    if (cell === ours || !ours.value) return value;
    return `${value} (${showRatio(cell.value / ours.value)})`;
  };
  const grid = gridOf([
    [unit, ...names],
    ['---', ...names.map(() => '--:')],
    ...rows.map(({ workload, cells }) => [
      workload,
      ...names.map((name) =>
        show(
          cells.find((cell) => cell.name === name),
          cells[0],
        ),
      ),
    ]),
  ]);
  return [`### ${title}`, method, rows.length > 0 && grid, notes].filter(Boolean).join('\n\n');
}
