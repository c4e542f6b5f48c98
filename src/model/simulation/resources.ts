/** Who holds the servers and the units, and so what room a customer finds. Both engines keep their books here. */
import type { Mix, Service } from '../system/mix.ts';
import type { DemandSampler } from './demand-sampler.ts';
import { emptyTally, type Stretch } from './tally.ts';

/** The room of a customer who can have no server. It is below any other, and shuts out even a demand of 0. */
const NO_SERVER = -1e9;

type Rules = Pick<Service, 'guard' | 'priority'>;

/** One service's part of the resources. Each number starts as a whole one, so that JavaScript stores it as such. */
export class Share {
  readonly priority: number = 0;
  readonly guard: number = 0;
  /** The services of a higher priority. */
  readonly above: Share[] = [];
  customers = 0;
  units = 0;
  /** Of all services of a lower priority. */
  lowerCustomers = 0;
  lowerUnits = 0;
  /** Where what befalls the service is counted. */
  tally = emptyTally();

  constructor({ guard = 0, priority = 0 }: Rules, capacity: number) {
    this.priority = priority | 0;
    this.guard = Math.min(guard, capacity + 1) | 0;
  }

  /** Counts what it holds for so much time. */
  tallyHeld(time: number): void {
    const { tally } = this;
    tally.time += time;
    tally.customerTime += time * this.customers;
    tally.unitTime += time * this.units;
  }

  /** Counts how arrivals with this demand would fare in this room, for so much time of an idle source. */
  tallyAttempts(idleTime: number, demand: DemandSampler, room: number): void {
    const { tally } = this;
    const row = demand.rowFor(room);
    tally.blockedTime += idleTime * demand.misfit[row];
    tally.openTime += idleTime * demand.fits[row];
    if (room === NO_SERVER) tally.noServerTime += idleTime;
  }
}

export class Resources {
  readonly servers: number = 0;
  readonly capacity: number = 0;
  /** By service. */
  readonly shares: Share[];
  customers = 0;
  occupied = 0;

  constructor({ servers, capacity, services }: Pick<Mix, 'servers' | 'capacity'> & { services: Rules[] }) {
    this.servers = servers | 0;
    this.capacity = capacity | 0;
    this.shares = services.map((service) => new Share(service, capacity));
    for (const share of this.shares)
      share.above.push(...this.shares.filter(({ priority }) => priority > share.priority));
  }

  /** Whether a server and so many units are free. */
  hasFree(units: number): boolean {
    return this.customers < this.servers && !this.lacks(units);
  }

  lacks(units: number): boolean {
    return this.occupied + units > this.capacity;
  }

  /** The most units that a customer can have, if need be by pre-emption, and still leave `guard` free. */
  roomFor(share: Share, guard: number): number {
    const hasServer = this.customers - share.lowerCustomers < this.servers;
    return hasServer ? this.capacity - guard - this.occupied + share.lowerUnits : NO_SERVER;
  }

  /** Changes what a service holds by so many customers and units. */
  add(share: Share, customers: number, units: number): void {
    this.customers += customers;
    this.occupied += units;
    share.customers += customers;
    share.units += units;
    const { above } = share;
    for (let i = 0; i < above.length; i++) {
      above[i].lowerCustomers += customers;
      above[i].lowerUnits += units;
    }
  }

  tallyIn(tallies: Stretch): void {
    for (let k = 0; k < tallies.length; k++) this.shares[k].tally = tallies[k];
  }
}
