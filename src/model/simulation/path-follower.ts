import { sumOf } from '../numerics/sums.ts';
import type { Engine, EngineState } from './engine.ts';
import { PathCustomers } from './path-customers.ts';
import { type PathMix, type Paths, startingState } from './paths.ts';
import { outcomeAt, type QuantileTable, quantileTable } from './quantile-table.ts';
import { exponential, type RandomSource, randomSource, uniform } from './random.ts';
import { COLUMN, ROW_LENGTH } from './tally.ts';

/**
 * A system on paths with Poisson arrivals, simulated from empty. An event is an arrival, blocked or not, a change
 * of demand or an end of service.
 *
 * Every arrival takes the same count of the stream's random numbers, accepted or not, and one of them seeds those of
 * its path. Two systems with one seed are therefore offered like customers, and differ by less noise than either has.
 */
export class PathFollower implements Engine {
  private readonly paths: Paths;
  private readonly customers: PathCustomers;
  private readonly meanGap: number = NaN;
  private readonly serviceTable: QuantileTable;
  private readonly random: RandomSource;
  private nextArrival = NaN;
  private arrivalsLeft = NaN;

  /** The run ends after `arrivals` arrivals. */
  constructor(mix: PathMix, seed: number, stream: number, arrivals: number, saved?: EngineState) {
    const { services, paths } = mix;
    this.paths = paths;
    this.customers = new PathCustomers(mix, saved?.customers.subarray(2));
    this.meanGap = 1 / sumOf(services, ({ arrivalRate }) => arrivalRate);
    this.serviceTable = quantileTable(services.map(({ arrivalRate }) => arrivalRate * this.meanGap));
    this.random = randomSource(seed, stream, saved?.generator);
    [this.nextArrival, this.arrivalsLeft] = saved?.customers ?? [0, arrivals];
  }

  save(): EngineState {
    const saved = [this.nextArrival, this.arrivalsLeft].concat(this.customers.save());
    return { generator: this.random.getState(), customers: new Float64Array(saved) };
  }

  run(events: number, slots: Float64Array, start: number): number {
    const { customers } = this;
    const { queue } = customers;
    for (let event = 0; event < events; event++) {
      if (queue.size > 0 && queue.times[0] < this.nextArrival) customers.changeOrLeave(slots, start);
      else if (this.arrivalsLeft > 0) {
        // Poisson arrivals see time averages, so each samples the state for all the services.
        customers.sample(this.meanGap, slots, start);
        this.arrive(slots, start);
      } else return event;
    }
    return events;
  }

  private arrive(slots: Float64Array, start: number): void {
    const { customers, random, paths, serviceTable } = this;
    // The clock starts again in an empty system, or sparse arrivals would use up its digits.
    const now = customers.queue.size > 0 ? this.nextArrival : 0;
    this.nextArrival = now + this.meanGap * exponential(random.next());
    this.arrivalsLeft--;
    const k = outcomeAt(serviceTable, uniform(random.next()), serviceTable.last);
    const service = customers.services[k];
    const state = startingState(paths, uniform(random.next()), uniform(random.next()));
    const durationBits = random.next();
    const seed = random.next();
    slots[start + k * ROW_LENGTH + COLUMN.events]++;
    if (service.needs[paths.levels[state]] <= customers.roomFor(service))
      customers.admit({ k, state, now, durationBits, seed }, slots, start);
  }
}
