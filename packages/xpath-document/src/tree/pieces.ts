const BATCH = 4096;

/** Builds a string from many pieces. Concatenation would leave a rope several times the size of the text. */
export class Pieces {
  private joined = '';
  private pending: string[] = [];

  add(piece: string): void {
    if (this.pending.push(piece) === BATCH) this.joined = this.take();
  }

  /** Gives the whole, and starts afresh. */
  take(): string {
    const whole = this.joined + (this.pending.length === 1 ? this.pending[0] : this.pending.join(''));
    this.joined = '';
    this.pending = [];
    return whole;
  }
}
