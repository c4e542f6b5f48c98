import { demandEntries } from '../system/demand.ts';
import type { Mix, Service } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import { COLUMN } from './tally.ts';

/**
 * One service on the jump chain. Every number has a first value of its own kind, whole or not, so that the
 * JavaScript engine updates it in place.
 */
export class ServiceState {
  readonly releaseRate: number = NaN;
  readonly releaseTime: number = NaN;
  readonly signalShare: number = NaN;
  readonly sampler: DemandSampler;
  /** The next service. The inner loop follows links faster than it indexes a list. */
  next: ServiceState | null = null;

  // These three are constant, unless priorities or sources make them depend on the state.
  arrivalRate = NaN;
  /** The most units that may be occupied once an arrival is in, and once a signalled customer is. */
  ceiling = 0;
  capacity = 0;

  /** The units of each customer in service, in no particular order. */
  readonly holdings: Int32Array;
  customers = 0;
  units = 0;
  /** In the present state: the sampler's row for an arrival, and the rate of all this service's events. */
  row = 0;
  rate = NaN;

  // The sums of the slot at hand.
  blockedTime = NaN;
  openTime = NaN;
  noServerTime = NaN;
  customerTime = NaN;
  unitTime = NaN;
  misfits = NaN;
  // Counts since the slot was loaded, which keeps them small whole numbers.
  events = 0;
  releases = 0;
  departures = 0;
  preemptions = 0;

  constructor(
    { arrivalRate, serviceRate, signalRate, demand, guard = 0 }: Service,
    { servers, capacity }: Mix,
  ) {
    this.arrivalRate = arrivalRate;
    this.releaseRate = serviceRate + signalRate;
    this.releaseTime = 1 / this.releaseRate;
    this.signalShare = signalRate / this.releaseRate;
    this.ceiling = capacity - guard;
    this.capacity = capacity;
    this.sampler = new DemandSampler(demandEntries(demand, capacity), capacity);
    this.holdings = new Int32Array(servers);
  }

  load(slots: Float64Array, row: number): void {
    this.blockedTime = slots[row + COLUMN.blockedTime];
    this.openTime = slots[row + COLUMN.openTime];
    this.noServerTime = slots[row + COLUMN.noServerTime];
    this.customerTime = slots[row + COLUMN.customerTime];
    this.unitTime = slots[row + COLUMN.unitTime];
    this.misfits = slots[row + COLUMN.misfits];
    this.events = this.releases = this.departures = this.preemptions = 0;
  }

  store(slots: Float64Array, row: number, time: number): void {
    slots[row + COLUMN.time] = time;
    slots[row + COLUMN.events] += this.events;
    slots[row + COLUMN.blockedTime] = this.blockedTime;
    slots[row + COLUMN.openTime] = this.openTime;
    slots[row + COLUMN.noServerTime] = this.noServerTime;
    slots[row + COLUMN.customerTime] = this.customerTime;
    slots[row + COLUMN.unitTime] = this.unitTime;
    slots[row + COLUMN.releases] += this.releases;
    slots[row + COLUMN.misfits] = this.misfits;
    slots[row + COLUMN.departures] += this.departures;
    slots[row + COLUMN.preemptions] += this.preemptions;
  }
}
