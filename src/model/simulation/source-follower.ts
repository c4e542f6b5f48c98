import { idleSources } from '../system/mix.ts';
import type { Engine, EngineState } from './engine.ts';
import { PathCustomers } from './path-customers.ts';
import { fittingState, type PathMix, startingState } from './paths.ts';
import { exponential, type RandomSource, randomSource, uniform } from './random.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/** Keeps the wait for an arrival finite when next to no demand fits. */
const MAX_WAIT = 1e200;

/**
 * A system on paths in which some service has sources, simulated from empty. Its arrivals depend on the state, so
 * they do not see time averages, and each state counts for the time that it lasts.
 *
 * An eager source that finds no room may try any number of times. As on the jump chain, blocked arrivals are therefore
 * not stepped through: an event is an accepted arrival, a change of demand or an end of service. Each arrival takes
 * the same count of random numbers, so two systems with one seed accept like customers.
 */
export class SourceFollower implements Engine {
  private readonly mix: PathMix;
  private readonly customers: PathCustomers;
  private readonly random: RandomSource;
  /** By service, in the present state: the rate of accepted arrivals. */
  private readonly rates: Float64Array;
  private now = NaN;
  /** The next arrival comes when the total of those rates, integrated over time, has used this up. */
  private hazardLeft = NaN;
  private arrivalsLeft = NaN;

  /** The run ends after `arrivals` accepted arrivals. */
  constructor(mix: PathMix, seed: number, stream: number, arrivals: number, saved?: EngineState) {
    this.mix = mix;
    this.customers = new PathCustomers(mix, saved?.customers.subarray(3));
    this.random = randomSource(seed, stream, saved?.generator);
    this.rates = new Float64Array(mix.services.length);
    [this.now, this.hazardLeft, this.arrivalsLeft] = saved?.customers ?? [0, 1, arrivals];
  }

  save(): EngineState {
    const saved = [this.now, this.hazardLeft, this.arrivalsLeft].concat(this.customers.save());
    return { generator: this.random.getState(), customers: new Float64Array(saved) };
  }

  run(events: number, slots: Float64Array, start: number): number {
    const { customers } = this;
    const { queue } = customers;
    for (let event = 0; event < events; event++) {
      const rate = this.totalRate();
      // The wait is never taken as a difference of clock times, in which an eager source's would vanish.
      const untilArrival = rate > 0 ? Math.min(this.hazardLeft / rate, MAX_WAIT) : Infinity;
      const untilChange = queue.size > 0 ? Math.max(0, queue.times[0] - this.now) : Infinity;
      if (untilChange < untilArrival) {
        customers.sample(untilChange, slots, start);
        this.hazardLeft = Math.max(0, this.hazardLeft - rate * untilChange);
        this.now = queue.times[0];
        customers.changeOrLeave(slots, start);
      } else if (rate > 0 && this.arrivalsLeft > 0) {
        customers.sample(untilArrival, slots, start);
        // The clock starts again in an empty system, or sparse arrivals would use up its digits.
        this.now = queue.size > 0 ? this.now + untilArrival : 0;
        this.arrive(rate, slots, start);
      } else return event;
    }
    return events;
  }

  private totalRate(): number {
    const { customers, rates } = this;
    let total = 0;
    for (let k = 0; k < rates.length; k++) {
      const service = customers.services[k];
      const fits = service.sampler.fits[service.sampler.rowFor(customers.roomFor(service))];
      total += rates[k] = this.mix.services[k].arrivalRate * idleSources(service, service.customers) * fits;
    }
    return total;
  }

  private arrive(totalRate: number, slots: Float64Array, start: number): void {
    const { customers, random, rates } = this;
    const { paths } = this.mix;
    this.hazardLeft = exponential(random.next());
    this.arrivalsLeft--;
    // The last service that can have an arrival takes what rounding leaves over.
    let k = 0;
    for (
      let i = 0, pick = uniform(random.next()) * totalRate;
      i < rates.length && pick >= 0;
      pick -= rates[i++]
    )
      if (rates[i] > 0) k = i;

    const service = customers.services[k];
    const room = customers.roomFor(service);
    let state = startingState(paths, uniform(random.next()), uniform(random.next()));
    const again = uniform(random.next());
    // Drawing again among those that fit leaves them in proportion.
    if (service.needs[paths.levels[state]] > room) state = fittingState(paths, service.needs, room, again);
    slots[start + k * ROW_LENGTH + COLUMN.events]++;
    customers.admit(
      { k, state, now: this.now, durationBits: random.next(), seed: random.next() },
      slots,
      start,
    );
  }
}
