import type { ByService } from '../system/metrics.ts';
import { checkMix, type Mix } from '../system/mix.ts';
import { checkRange } from '../system/range.ts';
import { mixSlips, slipsIn, systemSlips, type Warned, withWarnings } from '../system/slips.ts';
import { checkSystem, mixOf, type System } from '../system/system.ts';
import { finish } from '../task.ts';
import type { Estimates } from './estimates.ts';
import { EVENTS_RANGE, SEED_RANGE, STREAMS_RANGE } from './limits.ts';
import { mixSimulator } from './mix-simulator.ts';
import { advanceInTurn, requestsFor } from './stream.ts';

export type { Doubt, Estimate, Estimates } from './estimates.ts';
export type { MixEstimates } from './mix-simulator.ts';

export interface SimulationOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** Accepted arrivals, ends of service and signals to run, the warm-up included. */
  events: number;
  /** The independent runs that share the events and are pooled. 1 if left out. */
  streams?: number;
}

const OPTIONS: (keyof SimulationOptions)[] = ['seed', 'events', 'streams'];

function run(mix: Mix, options: SimulationOptions): ByService<Required<Estimates>> {
  checkRange('seed', options?.seed, SEED_RANGE);
  const { seed, events, streams = 1 } = options;
  checkRange('events', events, EVENTS_RANGE);
  checkRange('streams', streams, STREAMS_RANGE);
  return mixSimulator(mix).estimates(finish(advanceInTurn(requestsFor(mix, { seed, streams, events }))));
}

/**
 * Simulates the real system, in which each customer holds its own units, and gives a 95% confidence interval for
 * every metric, by service and overall. Check `reliable` before quoting one: it is false when the run was too short.
 */
export function simulateMix(mix: Mix, options: SimulationOptions): ByService<Required<Estimates>> & Warned {
  checkMix(mix);
  return withWarnings(run(mix, options), [...mixSlips(mix), ...slipsIn(options, OPTIONS)]);
}

/** `simulateMix` for the paper's system. */
export function simulate(system: System, options: SimulationOptions): Estimates & Warned {
  checkSystem(system, 'simulateMix');
  const { overall } = run(mixOf(system), options);
  return withWarnings(overall, [...systemSlips(system), ...slipsIn(options, OPTIONS)]);
}
