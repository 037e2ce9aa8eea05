import type { Cell, Table } from './table.js';

/** Three significant digits, with thousands separated. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** A table with one column per contender. Rivals show their ratio to us, in bold where we lose. */
export function tableToMarkdown({ title, method, unit, rows, notes }: Table): string {
  const names = [...new Set(rows.flatMap(({ cells }) => cells.map(({ name }) => name)))];
  const show = (cell: Cell | undefined, ours: Cell) => {
    if (cell?.value == null) return '–';
    const value = unit === 'pages' ? cell.value.toLocaleString('en-US') : figure(cell.value);
    if (cell === ours || !ours.value) return value;
    const ratio = cell.value / ours.value;
    return ratio < 1 ? `${value} (**${figure(ratio)}×**)` : `${value} (${figure(ratio)}×)`;
  };
  const grid = [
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
  ].map((line) => `| ${line.map((text) => text.replaceAll('|', '\\|')).join(' | ')} |`);
  return [`### ${title}`, method, rows.length > 0 && grid.join('\n'), notes].filter(Boolean).join('\n\n');
}
