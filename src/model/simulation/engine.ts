import { sumOf } from '../numerics/sums.ts';
import type { DemandEntry } from '../system/demand.ts';
import { type Offer, offeredErlangs } from '../system/mix.ts';
import type { Stretch } from './tally.ts';

/** Where an engine stands, in its own layout. */
export interface EngineState {
  generator: readonly number[];
  customers: Float64Array;
}

/** A system that can be stepped, saved and restored. The result is the same however the run is sliced. */
export interface Engine {
  readonly tallies: Stretch;
  /** Steps through events and adds them to the tallies. Gives their number: fewer if the run has ended. */
  run(events: number): number;
  save(): EngineState;
}

/**
 * From empty, the mean of n customers is √n standard deviations away. Below this n, the shortest warm-up leaves a
 * tenth of one, so the service may as well start empty.
 */
const MANY_CUSTOMERS = 100;

/** For each service, the customers that a stream is offered before its first event: its load, as far as all fits. */
export function firstCustomers(
  { servers, capacity, services }: { servers: number; capacity: number; services: Offer[] },
  demands: DemandEntry[][],
): number[] {
  const erlangs = services.map((service) => offeredErlangs([service]));
  const units = sumOf(demands, (entries, k) =>
    sumOf(entries, ({ units, probability }) => (units <= capacity ? erlangs[k] * units * probability : 0)),
  );
  const fitting = Math.min(1, servers / offeredErlangs(services), capacity / units);
  return erlangs.map((offered) => (fitting * offered < MANY_CUSTOMERS ? 0 : Math.floor(fitting * offered)));
}
