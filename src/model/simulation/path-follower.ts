import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { sumOf } from '../numerics/sums.ts';
import { DemandSampler } from './demand-sampler.ts';
import { type Engine, type EngineState, type RandomSource, randomSource } from './engine.ts';
import { EventQueue } from './event-queue.ts';
import { type PathMix, type Paths, startingDemands } from './paths.ts';
import { QuantileTable } from './quantile-table.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/** The need of level 0. */
const OUTAGE = -1;
/** Changes of state that leave the need as it is are passed over, but only so many, to bound an event's cost. */
const MAX_PASSED = 16;
/** A saved customer is its next event's time, its end, its service, its state, and whether it met an outage. */
const SAVED_LENGTH = 5;

interface ServiceState {
  /** Units by level. */
  needs: Int32Array;
  meanDuration: number;
  /** The most units that may be occupied once an arrival is in. */
  ceiling: number;
  admits: Float64Array;
  refuses: Float64Array;
  customers: number;
  units: number;
}

function exponential(random: RandomSource): number {
  return -Math.log(1 - uniformFloat64(random));
}

/**
 * A system whose customers follow paths, simulated from empty. An event is an arrival, blocked or not, a change
 * of demand or an end of service.
 *
 * Arrivals draw from random numbers of their own, as many whether they are accepted or not. Two systems with one
 * seed are therefore offered the same customers, and differ by less noise than either has.
 */
export class PathFollower implements Engine {
  private readonly mix: PathMix;
  private readonly paths: Paths;
  private readonly services: ServiceState[];
  private readonly meanGap: number;
  private readonly serviceTable: QuantileTable;
  private readonly startTable: QuantileTable;
  private readonly lastStart: number;
  private readonly forArrivals: RandomSource;
  private readonly forPaths: RandomSource;
  private readonly queue: EventQueue;
  /** By customer. */
  private readonly ends: Float64Array;
  private readonly serviceOf: Uint8Array;
  private readonly states: Int32Array;
  private readonly metOutage: Uint8Array;
  private occupied = 0;
  private nextArrival = 0;
  private arrivalsLeft: number;

  /** The run ends after `arrivals` arrivals. */
  constructor(mix: PathMix, seed: number, stream: number, arrivals: number, saved?: EngineState) {
    const { servers, capacity, services, paths } = (this.mix = mix);
    this.paths = paths;
    this.services = startingDemands(mix).map((entries, k) => {
      const { units, serviceRate, guard = 0 } = services[k];
      const { admits, refuses } = new DemandSampler(entries, capacity).behindGuard(guard);
      const needs = Int32Array.of(OUTAGE, ...units);
      return {
        needs,
        meanDuration: 1 / serviceRate,
        ceiling: capacity - guard,
        admits,
        refuses,
        customers: 0,
        units: 0,
      };
    });
    this.meanGap = 1 / sumOf(services, ({ arrivalRate }) => arrivalRate);
    this.serviceTable = new QuantileTable(services.map(({ arrivalRate }) => arrivalRate * this.meanGap));
    this.startTable = new QuantileTable(paths.starts);
    this.lastStart = paths.starts.findLastIndex((probability) => probability > 0);
    this.forArrivals = randomSource(seed, 2 * stream, saved?.generators[0]);
    this.forPaths = randomSource(seed, 2 * stream + 1, saved?.generators[1]);
    this.queue = new EventQueue(servers);
    this.ends = new Float64Array(servers);
    this.serviceOf = new Uint8Array(servers);
    this.states = new Int32Array(servers);
    this.metOutage = new Uint8Array(servers);
    this.arrivalsLeft = arrivals;
    if (saved) this.restore(saved.customers);
  }

  save(): EngineState {
    const { queue, ends, serviceOf, states, metOutage } = this;
    const customers = [...queue.customers.subarray(0, queue.size)].flatMap((id, at) => [
      queue.times[at],
      ends[id],
      serviceOf[id],
      states[id],
      metOutage[id],
    ]);
    return {
      generators: [this.forArrivals, this.forPaths].map((random) => Int32Array.from(random.getState())),
      customers: Float64Array.from([this.nextArrival, this.arrivalsLeft, ...customers]),
    };
  }

  private restore(saved: Float64Array): void {
    [this.nextArrival, this.arrivalsLeft] = saved;
    // Added in heap order, the customers keep their places.
    for (let at = 2; at < saved.length; at += SAVED_LENGTH) {
      const id = this.queue.free;
      this.queue.add(saved[at]);
      [this.ends[id], this.serviceOf[id], this.states[id], this.metOutage[id]] = saved.subarray(at + 1);
      const service = this.services[this.serviceOf[id]];
      service.customers++;
      this.hold(service, service.needs[this.paths.levels[this.states[id]]], 1);
    }
  }

  run(events: number, slots: Float64Array, start: number): number {
    const { queue } = this;
    for (let event = 0; event < events; event++) {
      if (queue.size > 0 && queue.times[0] < this.nextArrival) this.changeOrLeave(slots, start);
      else if (this.arrivalsLeft > 0) this.arrive(slots, start);
      else return event;
    }
    return events;
  }

  private arrive(slots: Float64Array, start: number): void {
    const { queue, services, forArrivals, paths, meanGap, occupied } = this;
    const hasServer = queue.size < this.mix.servers;
    // Poisson arrivals see time averages, so each samples the state for all the services.
    for (let k = 0, row = start; k < services.length; k++, row += ROW_LENGTH) {
      const { admits, refuses, customers, units } = services[k];
      slots[row + COLUMN.time] += meanGap;
      slots[row + COLUMN.blockedTime] += hasServer ? meanGap * refuses[occupied] : meanGap;
      slots[row + COLUMN.openTime] += hasServer ? meanGap * admits[occupied] : 0;
      slots[row + COLUMN.customerTime] += meanGap * customers;
      slots[row + COLUMN.unitTime] += meanGap * units;
    }

    // The clock starts again in an empty system, or sparse arrivals would use up its digits.
    const now = queue.size > 0 ? this.nextArrival : 0;
    this.nextArrival = now + meanGap * exponential(forArrivals);
    this.arrivalsLeft--;
    const k = this.serviceTable.indexAt(uniformFloat64(forArrivals), services.length - 1);
    const service = services[k];
    const state = this.startTable.indexAt(uniformFloat64(forArrivals), this.lastStart);
    const end = now + service.meanDuration * exponential(forArrivals);
    const remaining = paths.timing === 'fixed' ? uniformFloat64(forArrivals) : exponential(forArrivals);
    slots[start + k * ROW_LENGTH + COLUMN.events]++;

    const need = service.needs[paths.levels[state]];
    if (!hasServer || occupied + need > service.ceiling) return;
    const id = queue.free;
    this.ends[id] = end;
    this.serviceOf[id] = k;
    this.metOutage[id] = 0;
    service.customers++;
    this.hold(service, need, 1);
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
        return queue.postponeFirst(this.enter(id, state, now + this.durationOf(state)));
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

  private durationOf(state: number): number {
    const { timing, durations } = this.paths;
    return timing === 'fixed' ? durations[state] : durations[state] * exponential(this.forPaths);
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
      else until += this.durationOf((state = next[state]));
    }
    this.states[id] = state;
    return until < end ? until : end;
  }
}
