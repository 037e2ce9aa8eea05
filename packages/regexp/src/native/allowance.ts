/** Thrown when the analysis of a pattern would take too long, which leaves the pattern to another engine. */
export class TooCostly {}

/** The work that the analysis of one pattern may still do. */
export class Allowance {
  constructor(private left: number) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new TooCostly();
  }
}
