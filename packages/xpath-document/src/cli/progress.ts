const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
/** Back to the start of the line, and clear it. */
export const ERASE = '\r\x1B[K';

/** Standard error, when it is a terminal. */
export interface Terminal {
  readonly columns: number;
  write(text: string): void;
}

/** One line that says how far a long read has got. */
export class Progress {
  private readonly terminal: Terminal;
  private started = 0;
  private drawn = Number.NEGATIVE_INFINITY;
  private isShown = false;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  begin(): void {
    this.started = performance.now();
  }

  update(read: number, size: number | null, records: number): void {
    const now = performance.now();
    if (now - this.drawn < REDRAW_MS) return;
    this.drawn = now;
    this.isShown = true;
    // A line that wrapped could not be erased.
    this.terminal.write(
      ERASE + progressLine(read, size, records, now - this.started).slice(0, this.terminal.columns - 1),
    );
  }

  /** Makes way for other output. */
  erase(): void {
    if (this.isShown) this.terminal.write(ERASE);
    this.isShown = false;
  }
}

export function progressLine(read: number, size: number | null, records: number, elapsedMs: number): string {
  const count = `${records.toLocaleString('en')} ${records === 1 ? 'record' : 'records'}`;
  if (!size) return `${amount(read)}, ${count}`;
  const share = Math.min(read / size, 1);
  const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const left = share > 0 && elapsedMs >= 1000 ? `, ${clock((elapsedMs * (1 - share)) / share)} left` : '';
  return `[${bar}] ${Math.floor(share * 100)}% of ${amount(size)}, ${count}${left}`;
}

function amount(bytes: number): string {
  const unit = Math.min(Math.floor(Math.log10(bytes || 1) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** unit).toFixed(unit === 0 ? 0 : 1)} ${UNITS[unit]}`;
}

function clock(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
