import { sum } from '../numerics/sums.ts';
import { type DemandEntry, mergeSizes } from '../system/demand.ts';
import type { Service } from '../system/mix.ts';

/**
 * The ways in which a customer's demand can change: states that follow each other in cycles. A state has a
 * level, which each service turns into units. Level 0 is an outage.
 */
export interface PathStates {
  /** Whether a state lasts exactly its duration, or an exponential time of that mean. */
  timing: 'fixed' | 'exponential';
  levels: Uint8Array;
  /** Above 0. */
  durations: Float64Array;
  next: Int32Array;
}

/** The states, and all that takes a pass over them to find: there may be 200,000, and a run has many rounds. */
export interface Paths extends PathStates {
  /** The probability that a customer starts in the state, at a random moment of it. It is 0 in an outage. */
  starts: Float64Array;
  /** The probability that a customer starts at each level. */
  startsByLevel: Float64Array;
  /** Each step from one level to the next that some path takes. */
  steps: { from: number; to: number }[];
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

const LEVELS = 256;

/** `weights` are in proportion to the time spent in each state. Customers start by them, but never in an outage. */
export function pathsOf(states: PathStates, weights: ArrayLike<number>): Paths {
  const { levels, next } = states;
  const starts = new Float64Array(levels.length);
  const byLevel = new Float64Array(LEVELS);
  const taken = new Uint8Array(LEVELS * LEVELS);
  const steps: Paths['steps'] = [];
  for (let state = 0; state < levels.length; state++) {
    const from = levels[state];
    const to = levels[next[state]];
    if (from > 0) byLevel[from] += starts[state] = weights[state];
    if (!taken[from * LEVELS + to]) steps.push({ from, to });
    taken[from * LEVELS + to] = 1;
  }
  const total = sum(byLevel);
  for (let state = 0; state < starts.length; state++) starts[state] /= total;
  return { ...states, starts, startsByLevel: byLevel.map((weight) => weight / total), steps };
}

/** For each service, the demand of a customer as it starts, in rising order of size. */
export function startingDemands({ paths, services }: PathMix): DemandEntry[][] {
  return services.map(({ units }) =>
    mergeSizes(units.map((size, i) => ({ units: size, probability: paths.startsByLevel[i + 1] }))).filter(
      ({ probability }) => probability > 0,
    ),
  );
}
