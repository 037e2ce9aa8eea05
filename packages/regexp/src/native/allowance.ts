/** Thrown when the analysis of a pattern would take too long, which leaves the pattern to PCRE2. */
export class TooCostly {}

/** A few tens of milliseconds. */
const STEPS = 3_000_000;

/** The work that the analysis of one pattern may still do. */
export class Allowance {
  private left = STEPS;

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new TooCostly();
  }
}
