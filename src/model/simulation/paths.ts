import { sum } from '../numerics/sums.ts';
import { type DemandEntry, mergeSizes } from '../system/demand.ts';
import type { Service } from '../system/mix.ts';
import { outcomeAt, type QuantileTable, quantileTable } from './quantile-table.ts';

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
  /** The state in which a customer starts, at a random moment of it, and that state's group. */
  starts: QuantileTable;
  groups: QuantileTable;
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

/**
 * `weights` are in proportion to the time spent in each state. Customers start by them, but never in an outage.
 * `groupEnds` cut the list of states into groups, for `startingState`.
 */
export function pathsOf(
  states: PathStates,
  weights: ArrayLike<number>,
  groupEnds = [states.levels.length],
): Paths {
  const { levels, next } = states;
  const starts = new Float64Array(levels.length);
  let count = 0;
  for (let state = 0; state < levels.length; state++) if (levels[state] >= count) count = levels[state] + 1;
  const byLevel = new Float64Array(count);
  const taken = new Uint8Array(count * count);
  const steps: Paths['steps'] = [];
  for (let state = 0; state < levels.length; state++) {
    const from = levels[state];
    const to = levels[next[state]];
    if (from > 0) byLevel[from] += starts[state] = weights[state];
    if (!taken[from * count + to]) steps.push({ from, to });
    taken[from * count + to] = 1;
  }
  const total = sum(byLevel);
  for (let state = 0; state < starts.length; state++) starts[state] /= total;
  const byGroup = groupEnds.map((end, group) => sum(starts.subarray(groupEnds[group - 1] ?? 0, end)));
  return {
    ...states,
    starts: quantileTable(starts),
    groups: quantileTable(byGroup),
    startsByLevel: byLevel.map((weight) => weight / total),
    steps,
  };
}

/**
 * One uniform number chooses the group, and another the state within it. Where the weights change a little, the
 * same two numbers then lead to a like state; a single number would land anywhere in the group.
 */
export function startingState({ groups, starts }: Paths, among: number, within: number): number {
  const group = outcomeAt(groups, among, groups.last);
  const below = group > 0 ? groups.cumulative[group - 1] : 0;
  return outcomeAt(starts, below + within * (groups.cumulative[group] - below), starts.last);
}

/** For each service, the demand of a customer as it starts, in rising order of size. */
export function startingDemands({ paths, services }: PathMix): DemandEntry[][] {
  return services.map(({ units }) =>
    mergeSizes(
      units.map((size, i) => ({ units: size, probability: paths.startsByLevel[i + 1] ?? 0 })),
    ).filter(({ probability }) => probability > 0),
  );
}
