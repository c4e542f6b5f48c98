import { hasUnequalPriorities, idleSources } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import { EventQueue } from './event-queue.ts';
import { type PathMix, type Paths, startingDemands } from './paths.ts';
import { countLower, type Rank, VictimChoice } from './preemption.ts';
import { exponential, nextBits, uniform } from './random.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/** The need of level 0. */
const OUTAGE = -1;
/** Changes of state that leave the need as it is are passed over, but only so many, to bound an event's cost. */
const MAX_PASSED = 16;

export interface PathServiceState extends Rank {
  /** Units by level. */
  needs: Int32Array;
  meanDuration: number;
  /** The most units that may be occupied once an arrival is in. */
  ceiling: number;
  sources: number | undefined;
  /** Of the demand at the start. */
  sampler: DemandSampler;
}

export interface Arrival {
  /** Its service. */
  k: number;
  state: number;
  now: number;
  /** 32 random bits each: for its duration, and to seed the random numbers of its path. */
  durationBits: number;
  seed: number;
}

/** The customers in service of a system on paths, and all that befalls them once they have arrived. */
export class PathCustomers {
  readonly services: PathServiceState[];
  readonly queue: EventQueue;
  private readonly servers: number = 0;
  private readonly capacity: number = 0;
  private readonly paths: Paths;
  /** Null where the priorities are equal. */
  private readonly victims: VictimChoice | null;
  /** By customer. */
  private readonly ends: Float64Array;
  private readonly serviceOf: Uint8Array;
  private readonly states: Int32Array;
  private readonly holdings: Int32Array;
  private readonly metOutage: Uint8Array;
  private readonly seeds: Int32Array;
  private occupied = 0;

  constructor(mix: PathMix, saved: ArrayLike<number> = []) {
    const { servers, capacity, services, paths } = mix;
    this.servers = servers;
    this.capacity = capacity;
    this.paths = paths;
    this.services = startingDemands(mix).map((entries, k) => {
      const { units, serviceRate, guard = 0, priority = 0, sources } = services[k];
      return {
        needs: Int32Array.of(OUTAGE, ...units),
        meanDuration: 1 / serviceRate,
        ceiling: capacity - guard,
        priority,
        sources,
        sampler: new DemandSampler(entries, capacity),
        customers: 0,
        units: 0,
        lowerCustomers: 0,
        lowerUnits: 0,
      };
    });
    this.victims = hasUnequalPriorities(services) ? new VictimChoice(servers) : null;
    // A customer who pre-empts for a server is in before its victim is out.
    const most = servers + 1;
    this.queue = new EventQueue(most);
    this.ends = new Float64Array(most);
    this.serviceOf = new Uint8Array(most);
    this.states = new Int32Array(most);
    this.holdings = new Int32Array(most);
    this.metOutage = new Uint8Array(most);
    this.seeds = new Int32Array(most);
    this.restore(saved);
  }

  /** What must be saved of a customer. A saved customer is the time of its next event, and its entry in each of these. */
  private get columns(): (Float64Array | Int32Array | Uint8Array)[] {
    return [this.ends, this.serviceOf, this.states, this.metOutage, this.seeds];
  }

  save(): number[] {
    const { queue, columns } = this;
    const saved = [];
    for (let at = 0; at < queue.size; at++) {
      saved.push(queue.times[at]);
      for (const column of columns) saved.push(column[queue.customers[at]]);
    }
    return saved;
  }

  private restore(saved: ArrayLike<number>): void {
    const { queue, columns } = this;
    // Added in heap order, the customers keep their places.
    for (let at = 0; at < saved.length;) {
      const id = queue.free;
      queue.add(saved[at++]);
      for (const column of columns) column[id] = saved[at++];
      const service = this.services[this.serviceOf[id]];
      service.customers++;
      this.hold(id, service, service.needs[this.paths.levels[this.states[id]]]);
    }
    countLower(this.services);
  }

  /** The most units that an arrival may ask for, if need be by pre-emption. Below 0 if it can have no server. */
  roomFor({ ceiling, lowerCustomers, lowerUnits }: PathServiceState): number {
    return this.queue.size - lowerCustomers < this.servers ? ceiling - this.occupied + lowerUnits : -1;
  }

  /** Counts the present state for so much time. */
  sample(time: number, slots: Float64Array, start: number): void {
    const { services } = this;
    for (let k = 0, row = start; k < services.length; k++, row += ROW_LENGTH) {
      const service = services[k];
      const { sampler, customers, units } = service;
      const room = sampler.rowFor(this.roomFor(service));
      const idleTime = time * idleSources(service, customers);
      slots[row + COLUMN.time] += time;
      slots[row + COLUMN.blockedTime] += idleTime * sampler.misfit[room];
      slots[row + COLUMN.openTime] += idleTime * sampler.fits[room];
      if (this.queue.size - service.lowerCustomers >= this.servers)
        slots[row + COLUMN.noServerTime] += idleTime;
      slots[row + COLUMN.customerTime] += time * customers;
      slots[row + COLUMN.unitTime] += time * units;
    }
  }

  /** Takes in a customer for whose state there is room. */
  admit({ k, state, now, durationBits, seed }: Arrival, slots: Float64Array, start: number): void {
    const { queue, paths } = this;
    const service = this.services[k];
    const id = queue.free;
    this.ends[id] = now + service.meanDuration * exponential(durationBits);
    this.serviceOf[id] = k;
    this.metOutage[id] = 0;
    this.seeds[id] = seed;
    service.customers++;
    this.hold(id, service, service.needs[paths.levels[state]]);
    const remaining = paths.timing === 'fixed' ? uniform(seed) : exponential(seed);
    queue.add(this.enter(id, service, state, now + remaining * paths.durations[state]));
    if (this.victims !== null) this.preempt(this.victims, id, service.ceiling, slots, start);
  }

  /** The event that is due first. */
  changeOrLeave(slots: Float64Array, start: number): void {
    const { queue, paths } = this;
    const id = queue.customers[0];
    const now = queue.times[0];
    const service = this.services[this.serviceOf[id]];
    const row = start + this.serviceOf[id] * ROW_LENGTH;
    slots[row + COLUMN.events]++;

    if (now < this.ends[id]) {
      const state = paths.next[this.states[id]];
      const need = service.needs[paths.levels[state]];
      if (this.occupied - this.holdings[id] - service.lowerUnits + need <= this.capacity) {
        if (need === OUTAGE) this.metOutage[id] = 1;
        this.hold(id, service, need);
        queue.postponeFirst(this.enter(id, service, state, now + this.durationOf(id, state)));
        if (this.victims !== null) this.preempt(this.victims, id, this.capacity, slots, start);
        return;
      }
      slots[row + COLUMN.misfits]++;
    }
    this.removeFirst(service, slots, row);
    if (this.victims !== null) countLower(this.services);
  }

  /** Pre-empts for a customer until all have a server and at most `limit` units are occupied. */
  private preempt(
    victims: VictimChoice,
    id: number,
    limit: number,
    slots: Float64Array,
    start: number,
  ): void {
    const { queue, services, serviceOf } = this;
    const below = services[serviceOf[id]].priority;
    while (this.occupied > limit || queue.size > this.servers) {
      for (let at = 0; at < queue.size; at++) {
        const other = queue.customers[at];
        const { priority } = services[serviceOf[other]];
        if (priority < below && (this.holdings[other] > 0 || this.occupied <= limit))
          victims.consider(at, priority, this.holdings[other]);
      }
      // The draw is the customer's own, so that the arrivals keep their random numbers.
      queue.bringForward(victims.take(uniform(nextBits(this.seeds, id))));
      const k = serviceOf[queue.customers[0]];
      const row = start + k * ROW_LENGTH;
      slots[row + COLUMN.preemptions]++;
      this.removeFirst(services[k], slots, row);
    }
    countLower(services);
  }

  private removeFirst(service: PathServiceState, slots: Float64Array, row: number): void {
    const id = this.queue.customers[0];
    slots[row + COLUMN.departures]++;
    slots[row + COLUMN.outages] += this.metOutage[id];
    this.hold(id, service, 0);
    service.customers--;
    this.queue.removeFirst();
  }

  /** A customer holds a need's units in place of those that it held. */
  private hold(id: number, service: PathServiceState, need: number): void {
    const more = (need > 0 ? need : 0) - this.holdings[id];
    this.holdings[id] += more;
    service.units += more;
    this.occupied += more;
  }

  private durationOf(id: number, state: number): number {
    const { timing, durations } = this.paths;
    return timing === 'fixed' ? durations[state] : durations[state] * exponential(nextBits(this.seeds, id));
  }

  /** Puts a customer in a state that it leaves at `until`, and gives the time of its next event. */
  private enter(id: number, { needs }: PathServiceState, state: number, until: number): number {
    const { levels, next } = this.paths;
    const need = needs[levels[state]];
    const end = this.ends[id];
    for (
      let passed = 0;
      passed < MAX_PASSED && until < end && needs[levels[next[state]]] === need;
      passed++
    ) {
      // On a cycle of one or two states, nothing will ever change.
      if (next[next[state]] === state) until = end;
      else until += this.durationOf(id, (state = next[state]));
    }
    this.states[id] = state;
    return until < end ? until : end;
  }
}
