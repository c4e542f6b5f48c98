import { checkRange } from '../system/range.ts';
import type { System } from '../system/system.ts';
import type { Estimates } from './estimates.ts';
import { EVENTS_RANGE } from './limits.ts';
import { Simulation } from './simulation.ts';

export type { Doubt, Estimate, Estimates } from './estimates.ts';

export interface SimulationOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** Accepted arrivals, ends of service and signals to run, the warm-up included. */
  events: number;
}

/**
 * Simulates the real system, in which each customer holds its own units, and gives a 95% confidence interval
 * for every metric. Check `reliable` before quoting one: it is false when the run was too short.
 */
export function simulate(system: System, options: SimulationOptions): Estimates {
  const simulation = new Simulation(system, options?.seed);
  checkRange('events', options.events, EVENTS_RANGE);
  simulation.advance(options.events);
  return simulation.estimates();
}
