/**
 * The next customer to be pre-empted: the lowest priority first, within that the largest holding, and among equals
 * any. While units are lacking, one who holds none is passed over, as removing it frees nothing.
 */
export class VictimChoice {
  private readonly equals: number[] = [];
  private count = 0;
  private below = 0;
  private lacksUnits = false;
  /** Of the equals. */
  private priority = 0;
  private units = 0;

  /** Starts a choice for a customer of this priority. */
  begin(priority: number, lacksUnits: boolean): void {
    this.below = priority;
    this.lacksUnits = lacksUnits;
    this.count = 0;
  }

  consider(candidate: number, priority: number, units: number): void {
    if (priority >= this.below || (units === 0 && this.lacksUnits)) return;
    if (this.count === 0 || priority < this.priority || (priority === this.priority && units > this.units)) {
      this.count = 0;
      this.priority = priority;
      this.units = units;
    }
    if (priority === this.priority && units === this.units) this.equals[this.count++] = candidate;
  }

  /** The victim among those considered, by a uniform number. */
  take(quantile: number): number {
    return this.equals[Math.floor(quantile * this.count)];
  }
}
