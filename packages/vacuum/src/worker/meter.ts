import type { Tree } from '../catalog/schema.js';
import type { VacuumProgress } from '../types.js';

/** Reports the progress of one phase. Totals are estimates while others write, so counts are held within them. */
export class Meter {
  private done = 0;

  constructor(
    private readonly phase: VacuumProgress['phase'],
    private readonly total: number,
    private readonly report: (progress: VacuumProgress) => void,
  ) {}

  private advance(pages: number, tree?: Tree): void {
    this.done = Math.min(this.total, this.done + pages);
    const { phase, done: pagesDone, total: pagesTotal } = this;
    this.report({ phase, table: tree?.table ?? null, index: tree?.index ?? null, pagesDone, pagesTotal });
  }

  /** Runs work that stands for `share` pages, however many it reports. */
  async track<T>(share: number, work: (advance: (pages: number) => void) => Promise<T>, tree?: Tree): Promise<T> {
    const end = this.done + share;
    const result = await work((pages) => this.advance(Math.min(pages, end - this.done), tree));
    if (this.done < end) this.advance(end - this.done, tree);
    return result;
  }
}
