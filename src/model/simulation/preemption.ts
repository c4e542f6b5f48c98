/** The rule of pre-emption, for every engine: what a customer may count on as free, and who must then go. */

/** A service's customers, and those that it outranks. */
export interface Rank {
  readonly priority: number;
  customers: number;
  units: number;
  /** Of all services of a lower priority. A customer fits if it would with these gone. */
  lowerCustomers: number;
  lowerUnits: number;
}

export function countLower(services: Rank[]): void {
  for (const service of services) {
    service.lowerCustomers = service.lowerUnits = 0;
    for (const other of services) {
      if (other.priority >= service.priority) continue;
      service.lowerCustomers += other.customers;
      service.lowerUnits += other.units;
    }
  }
}

/** The next to be pre-empted: the lowest priority first, within that the largest holding, and among equals any. */
export class VictimChoice {
  private readonly equals: Int32Array;
  private count = 0;
  private priority = 0;
  private units = 0;

  constructor(mostCandidates: number) {
    this.equals = new Int32Array(mostCandidates);
  }

  consider(candidate: number, priority: number, units: number): void {
    if (this.count === 0 || priority < this.priority || (priority === this.priority && units > this.units)) {
      this.count = 0;
      this.priority = priority;
      this.units = units;
    }
    if (priority === this.priority && units === this.units) this.equals[this.count++] = candidate;
  }

  /** The victim among those considered since the last one, by a uniform number. */
  take(quantile: number): number {
    const victim = this.equals[Math.floor(quantile * this.count)];
    this.count = 0;
    return victim;
  }
}
