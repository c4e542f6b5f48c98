import { sumOf } from '../numerics/sums.ts';
import { DemandSampler } from './demand-sampler.ts';
import type { Engine, EngineState } from './engine.ts';
import { EventQueue } from './event-queue.ts';
import { type PathMix, type Paths, startingDemands, startingState } from './paths.ts';
import { outcomeAt, type QuantileTable, quantileTable } from './quantile-table.ts';
import { exponential, nextBits, type RandomSource, randomSource, uniform } from './random.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/** The need of level 0. */
const OUTAGE = -1;
/** Changes of state that leave the need as it is are passed over, but only so many, to bound an event's cost. */
const MAX_PASSED = 16;

interface ServiceState {
  /** Units by level. */
  needs: Int32Array;
  meanDuration: number;
  /** The most units that may be occupied once an arrival is in. */
  ceiling: number;
  /** Of the demand at the start. */
  sampler: DemandSampler;
  customers: number;
  units: number;
}

/**
 * A system whose customers follow paths, simulated from empty. An event is an arrival, blocked or not, a change
 * of demand or an end of service.
 *
 * Every arrival takes the same count of the stream's random numbers, accepted or not, and one of them seeds those of
 * its path. Two systems with one seed are therefore offered like customers, and differ by less noise than either has.
 */
export class PathFollower implements Engine {
  private readonly mix: PathMix;
  private readonly paths: Paths;
  private readonly services: ServiceState[];
  private readonly meanGap: number = NaN;
  private readonly serviceTable: QuantileTable;
  private readonly random: RandomSource;
  private readonly queue: EventQueue;
  /** By customer. */
  private readonly ends: Float64Array;
  private readonly serviceOf: Uint8Array;
  private readonly states: Int32Array;
  private readonly metOutage: Uint8Array;
  private readonly seeds: Int32Array;
  private occupied = 0;
  private nextArrival = NaN;
  private arrivalsLeft = NaN;

  /** The run ends after `arrivals` arrivals. */
  constructor(mix: PathMix, seed: number, stream: number, arrivals: number, saved?: EngineState) {
    const { servers, capacity, services, paths } = (this.mix = mix);
    this.paths = paths;
    this.services = startingDemands(mix).map((entries, k) => {
      const { units, serviceRate, guard = 0 } = services[k];
      return {
        needs: Int32Array.of(OUTAGE, ...units),
        meanDuration: 1 / serviceRate,
        ceiling: capacity - guard,
        sampler: new DemandSampler(entries, capacity),
        customers: 0,
        units: 0,
      };
    });
    this.meanGap = 1 / sumOf(services, ({ arrivalRate }) => arrivalRate);
    this.serviceTable = quantileTable(services.map(({ arrivalRate }) => arrivalRate * this.meanGap));
    this.random = randomSource(seed, stream, saved?.generator);
    this.queue = new EventQueue(servers);
    this.ends = new Float64Array(servers);
    this.serviceOf = new Uint8Array(servers);
    this.states = new Int32Array(servers);
    this.metOutage = new Uint8Array(servers);
    this.seeds = new Int32Array(servers);
    this.nextArrival = 0;
    this.arrivalsLeft = arrivals;
    if (saved) this.restore(saved.customers);
  }

  /** All that is kept by customer. A saved customer is the time of its next event, and its entry in each of these. */
  private get columns(): (Float64Array | Int32Array | Uint8Array)[] {
    return [this.ends, this.serviceOf, this.states, this.metOutage, this.seeds];
  }

  save(): EngineState {
    const { queue, columns } = this;
    const saved = [this.nextArrival, this.arrivalsLeft];
    for (let at = 0; at < queue.size; at++) {
      saved.push(queue.times[at]);
      for (const column of columns) saved.push(column[queue.customers[at]]);
    }
    return { generator: this.random.getState(), customers: new Float64Array(saved) };
  }

  private restore(saved: Float64Array): void {
    const { queue, columns } = this;
    [this.nextArrival, this.arrivalsLeft] = saved;
    // Added in heap order, the customers keep their places.
    for (let at = 2; at < saved.length;) {
      const id = queue.free;
      queue.add(saved[at++]);
      for (const column of columns) column[id] = saved[at++];
      const service = this.services[this.serviceOf[id]];
      service.customers++;
      this.hold(service, service.needs[this.paths.levels[this.states[id]]], 1);
    }
  }

  run(events: number, slots: Float64Array, start: number): number {
    const { queue } = this;
    for (let event = 0; event < events; event++) {
      if (queue.size > 0 && queue.times[0] < this.nextArrival) this.changeOrLeave(slots, start);
      else if (this.arrivalsLeft > 0) {
        this.sample(slots, start);
        this.arrive(slots, start);
      } else return event;
    }
    return events;
  }

  /** Poisson arrivals see time averages, so each samples the state for all the services. */
  private sample(slots: Float64Array, start: number): void {
    const { services, meanGap, occupied } = this;
    const hasServer = this.queue.size < this.mix.servers;
    for (let k = 0, row = start; k < services.length; k++, row += ROW_LENGTH) {
      const { sampler, ceiling, customers, units } = services[k];
      const room = sampler.rowFor(hasServer ? ceiling - occupied : -1);
      slots[row + COLUMN.time] += meanGap;
      slots[row + COLUMN.blockedTime] += meanGap * sampler.misfit[room];
      slots[row + COLUMN.openTime] += meanGap * sampler.fits[room];
      slots[row + COLUMN.customerTime] += meanGap * customers;
      slots[row + COLUMN.unitTime] += meanGap * units;
    }
  }

  private arrive(slots: Float64Array, start: number): void {
    const { queue, random, paths, serviceTable } = this;
    // The clock starts again in an empty system, or sparse arrivals would use up its digits.
    const now = queue.size > 0 ? this.nextArrival : 0;
    this.nextArrival = now + this.meanGap * exponential(random.next());
    this.arrivalsLeft--;
    const k = outcomeAt(serviceTable, uniform(random.next()), serviceTable.last);
    const service = this.services[k];
    const state = startingState(paths, uniform(random.next()), uniform(random.next()));
    const end = now + service.meanDuration * exponential(random.next());
    const seed = random.next();
    slots[start + k * ROW_LENGTH + COLUMN.events]++;

    const need = service.needs[paths.levels[state]];
    if (queue.size === this.mix.servers || this.occupied + need > service.ceiling) return;
    const id = queue.free;
    this.ends[id] = end;
    this.serviceOf[id] = k;
    this.metOutage[id] = 0;
    this.seeds[id] = seed;
    service.customers++;
    this.hold(service, need, 1);
    const remaining = paths.timing === 'fixed' ? uniform(seed) : exponential(seed);
    queue.add(this.enter(id, state, now + remaining * paths.durations[state]));
  }

  private changeOrLeave(slots: Float64Array, start: number): void {
    const { queue, paths } = this;
    const id = queue.customers[0];
    const now = queue.times[0];
    const service = this.services[this.serviceOf[id]];
    const row = start + this.serviceOf[id] * ROW_LENGTH;
    slots[row + COLUMN.events]++;
    this.hold(service, service.needs[paths.levels[this.states[id]]], -1);

    if (now < this.ends[id]) {
      const state = paths.next[this.states[id]];
      const need = service.needs[paths.levels[state]];
      if (this.occupied + need <= this.mix.capacity) {
        if (need === OUTAGE) this.metOutage[id] = 1;
        this.hold(service, need, 1);
        return queue.postponeFirst(this.enter(id, state, now + this.durationOf(id, state)));
      }
      slots[row + COLUMN.misfits]++;
    }
    slots[row + COLUMN.departures]++;
    slots[row + COLUMN.outages] += this.metOutage[id];
    service.customers--;
    queue.removeFirst();
  }

  /** Takes a need's units, or with a sign of −1 gives them up. */
  private hold(service: ServiceState, need: number, sign: number): void {
    if (need <= 0) return;
    service.units += sign * need;
    this.occupied += sign * need;
  }

  private durationOf(id: number, state: number): number {
    const { timing, durations } = this.paths;
    return timing === 'fixed' ? durations[state] : durations[state] * exponential(nextBits(this.seeds, id));
  }

  /** Puts a customer in a state that it leaves at `until`, and gives the time of its next event. */
  private enter(id: number, state: number, until: number): number {
    const { levels, next } = this.paths;
    const { needs } = this.services[this.serviceOf[id]];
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
