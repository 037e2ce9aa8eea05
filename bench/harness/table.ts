/** One contender's result on one workload. */
export interface Cell {
  name: string;
  /** In the table's unit, where less is better; `null` if the contender could not run. */
  value: number | null;
}

/** One workload. The first cell is ours, and the report gives every other as a ratio to it. */
export interface Row {
  workload: string;
  cells: Cell[];
  /** Puts the row in the summary under `label`, against the cell named `rival`. One or two per package. */
  headline?: { label: string; rival: string };
}

export interface Table {
  title: string;
  /** What was measured and how, in a few sentences of Markdown. */
  method: string;
  unit: 'ms' | 'ns' | 'MB';
  rows: Row[];
  /** Figures that are no comparison, as Markdown. */
  notes?: string;
}

/** What a benchmark file is given. */
export interface Setting {
  /** A running server, or `null` where Virtuoso is not installed. */
  virtuoso: import('virtuoso-builtins-conformance/server').Server | null;
  /** Smaller inputs, to check that the benchmark runs. */
  quick: boolean;
  /** Whether to run the table with this title; `--only` narrows it. */
  wanted(title: string): boolean;
}

/** Each benchmark file exports one, as `tables`. */
export type Benchmark = (setting: Setting) => AsyncIterable<Table>;

/** A table but for its title. */
export type Results = Omit<Table, 'title'>;

/** The benchmark that measures the wanted ones of these tables, in order. */
export function tablesOf(measures: Record<string, (setting: Setting) => Promise<Results>>): Benchmark {
  return async function* (setting) {
    for (const [title, measure] of Object.entries(measures)) {
      if (setting.wanted(title)) yield { title, ...(await measure(setting)) };
    }
  };
}
