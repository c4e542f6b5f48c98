/**
 * Who holds the servers and the units, and so what room a customer finds. Both engines keep their books here.
 *
 * In the engines' classes no field starts as `undefined`: it is `declare`d, or starts as 0 if whole and as NaN if not.
 * JavaScript then knows its kind, and updates it in place.
 */
import type { DemandEntry } from '../system/demand.ts';
import type { Mix, Service } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import type { Stretch, Tally } from './tally.ts';

/** The room of a customer who can have no server. It is below any other, and shuts out even a demand of 0. */
const NO_SERVER = -1e9;

type Rules = Pick<Service, 'guard' | 'priority'>;

/** One service's part of the resources. */
export class Share {
  declare readonly priority: number;
  declare readonly guard: number;
  declare readonly tally: Tally;
  /** The services of a higher priority. */
  readonly above: Share[] = [];
  customers = 0;
  units = 0;
  /** Of all services of a lower priority. */
  lowerCustomers = 0;
  lowerUnits = 0;

  constructor({ guard = 0, priority = 0 }: Rules, capacity: number, tally: Tally) {
    this.tally = tally;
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
}

export class Resources {
  declare readonly servers: number;
  declare readonly capacity: number;
  /** By service. */
  declare readonly shares: Share[];
  customers = 0;
  occupied = 0;

  constructor(
    { servers, capacity, services }: Pick<Mix, 'servers' | 'capacity'> & { services: Rules[] },
    tallies: Stretch,
  ) {
    this.servers = servers | 0;
    this.capacity = capacity | 0;
    this.shares = services.map((service, k) => new Share(service, capacity, tallies[k]));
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
}

/** Where a service's arrivals ask, with what demand, and how they would fare in the present state. */
export class Entrance {
  declare readonly resources: Resources;
  declare readonly share: Share;
  declare readonly demand: DemandSampler;
  room = 0;
  /** The idle sources, times the probability that an arrival would be accepted, and that it would be blocked. */
  open = NaN;
  blocked = NaN;

  constructor(resources: Resources, k: number, demand: DemandEntry[]) {
    this.resources = resources;
    this.share = resources.shares[k];
    this.demand = new DemandSampler(demand, resources.capacity);
  }

  update(idleSources: number): void {
    const { demand, share } = this;
    const row = demand.rowFor((this.room = this.resources.roomFor(share, share.guard)));
    this.open = idleSources * demand.fits[row];
    this.blocked = idleSources * demand.misfit[row];
  }

  /** Counts the state of the last `update` for so much time. */
  tallyAttempts(time: number): void {
    const { tally } = this.share;
    tally.openTime += time * this.open;
    tally.blockedTime += time * this.blocked;
    if (this.room === NO_SERVER) tally.noServerTime += time * this.blocked;
  }
}
