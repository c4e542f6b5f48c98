import { type DemandEntry, mergeSizes } from '../system/demand.ts';
import type { Service } from '../system/mix.ts';

/**
 * The ways in which a customer's demand can change: states that follow each other in cycles. A state has a
 * level, which each service turns into units. Level 0 is an outage.
 */
export interface Paths {
  /** Whether a state lasts exactly its duration, or an exponential time of that mean. */
  timing: 'fixed' | 'exponential';
  levels: Uint8Array;
  /** Above 0. */
  durations: Float64Array;
  next: Int32Array;
  /** The probability that a customer starts in the state, at a random moment of it. It is 0 in an outage. */
  starts: Float64Array;
}

export interface PathService extends Omit<Service, 'signalRate' | 'demand'> {
  /** The units needed at levels 1, 2, … */
  units: number[];
}

/**
 * Services whose customers follow paths in place of redrawing. At each change a customer gives up its units and
 * asks for the new number, and is terminated if they do not fit. In an outage it keeps its server and no units.
 */
export interface PathMix {
  servers: number;
  capacity: number;
  services: PathService[];
  paths: Paths;
}

/** For each service, the demand of a customer as it starts, in rising order of size. */
export function startingDemands({ paths, services }: PathMix): DemandEntry[][] {
  const byLevel = new Float64Array(services[0].units.length + 1);
  for (let state = 0; state < paths.levels.length; state++)
    byLevel[paths.levels[state]] += paths.starts[state];
  return services.map(({ units }) =>
    mergeSizes(units.map((size, i) => ({ units: size, probability: byLevel[i + 1] }))).filter(
      ({ probability }) => probability > 0,
    ),
  );
}
