import { demandEntries } from '../system/demand.ts';
import type { Mix, Service } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import { COLUMN } from './tally.ts';

/**
 * One service on the jump chain. Every number has a first value of its own kind, whole or not, so that the
 * JavaScript engine updates it in place.
 */
export class ServiceState {
  readonly arrivalRate: number = NaN;
  readonly releaseRate: number = NaN;
  readonly releaseTime: number = NaN;
  readonly signalShare: number = NaN;
  readonly guard: number = 0;
  readonly sampler: DemandSampler;
  /** By occupied units: the probability that an arrival's demand fits outside the guard, and that it does not. */
  readonly admits: Float64Array;
  readonly refuses: Float64Array;
  /** The next service. The inner loop follows links faster than it indexes a list. */
  next: ServiceState | null = null;

  /** The units of each customer in service, in no particular order. */
  readonly holdings: Int32Array;
  customers = 0;
  units = 0;
  /** In the present state: the probability that an arrival is accepted, and the rate of all this service's events. */
  open = NaN;
  rate = NaN;

  // The sums of the slot at hand.
  events = NaN;
  blockedTime = NaN;
  openTime = NaN;
  customerTime = NaN;
  unitTime = NaN;
  releases = NaN;
  misfits = NaN;
  departures = NaN;

  constructor(
    { arrivalRate, serviceRate, signalRate, demand, guard = 0 }: Service,
    { servers, capacity }: Mix,
  ) {
    this.arrivalRate = arrivalRate;
    this.releaseRate = serviceRate + signalRate;
    this.releaseTime = 1 / this.releaseRate;
    this.signalShare = signalRate / this.releaseRate;
    this.guard = guard;
    this.sampler = new DemandSampler(demandEntries(demand, capacity), capacity);
    ({ admits: this.admits, refuses: this.refuses } = this.sampler.behindGuard(guard));
    this.holdings = new Int32Array(servers);
  }

  load(slots: Float64Array, row: number): void {
    this.events = slots[row + COLUMN.events];
    this.blockedTime = slots[row + COLUMN.blockedTime];
    this.openTime = slots[row + COLUMN.openTime];
    this.customerTime = slots[row + COLUMN.customerTime];
    this.unitTime = slots[row + COLUMN.unitTime];
    this.releases = slots[row + COLUMN.releases];
    this.misfits = slots[row + COLUMN.misfits];
    this.departures = slots[row + COLUMN.departures];
  }

  store(slots: Float64Array, row: number, time: number): void {
    slots[row + COLUMN.time] = time;
    slots[row + COLUMN.events] = this.events;
    slots[row + COLUMN.blockedTime] = this.blockedTime;
    slots[row + COLUMN.openTime] = this.openTime;
    slots[row + COLUMN.customerTime] = this.customerTime;
    slots[row + COLUMN.unitTime] = this.unitTime;
    slots[row + COLUMN.releases] = this.releases;
    slots[row + COLUMN.misfits] = this.misfits;
    slots[row + COLUMN.departures] = this.departures;
  }
}
