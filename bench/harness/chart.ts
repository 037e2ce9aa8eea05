import { figure } from './markdown.js';
import type { Table } from './table.js';

const WIDTH = 860;
const LABELS = 430;
const RIGHT_MARGIN = 60;
const TOP = 44;
const ROW = 28;

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** An SVG of the headline rows: bars on a logarithmic scale, to the right of 1× where we lead. */
export function chart(tables: Table[]): string {
  const bars = tables
    .flatMap(({ rows }) => rows)
    .flatMap(({ headline, cells }) => {
      const [ours, rival] = [cells[0].value, cells.find(({ name }) => name === headline?.rival)?.value];
      return headline && ours && rival
        ? [{ label: `${headline.label}, against ${headline.rival}`, ratio: rival / ours }]
        : [];
    });
  const logs = bars.map(({ ratio }) => Math.log10(ratio));
  const [low, high] = [Math.min(0, ...logs) - 0.1, Math.max(1, ...logs)];
  const x = (log: number) => Math.round(LABELS + ((log - low) / (high - low)) * (WIDTH - LABELS - RIGHT_MARGIN));
  const bottom = TOP + bars.length * ROW;

  const marks = bars.map(({ label, ratio }, index) => {
    const y = TOP + index * ROW;
    const [left, right] = [x(Math.min(0, logs[index])), x(Math.max(0, logs[index]))];
    return `<text x="${LABELS - 8}" y="${y + 18}" text-anchor="end">${escaped(label)}</text>
<rect x="${left}" y="${y + 5}" width="${Math.max(right - left, 1)}" height="18" fill="${ratio < 1 ? '#c2410c' : '#1d6fb8'}"/>
<text x="${right + 6}" y="${y + 18}">${figure(ratio)}×</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 30}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
<text x="${WIDTH / 2}" y="24" text-anchor="middle" font-weight="bold">The rival's time over ours, on a logarithmic scale: wins to the right, losses to the left</text>
${marks.join('\n')}
<path d="M${x(0)} ${TOP}V${bottom}" stroke="#1f2328"/>
<text x="${x(0)}" y="${bottom + 16}" text-anchor="middle">1×</text>
</svg>
`;
}
