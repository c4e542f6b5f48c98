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
  /** The probability that a customer starts in each state, and at each level. */
  startsByState: Float64Array;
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
    startsByState: starts,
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

/** For each level, the states in which a customer can start. They are listed when first needed. */
const listed = new WeakMap<Paths, { states: number[]; table: QuantileTable }[]>();

function statesByLevel(paths: Paths): { states: number[]; table: QuantileTable }[] {
  const { levels, startsByState, startsByLevel } = paths;
  if (!listed.has(paths)) {
    const lists = Array.from(startsByLevel, (): number[] => []);
    for (let state = 0; state < levels.length; state++)
      if (startsByState[state] > 0) lists[levels[state]].push(state);
    const byLevel = lists.map((states, level) => ({
      states,
      table: quantileTable(states.map((state) => startsByState[state] / startsByLevel[level])),
    }));
    listed.set(paths, byLevel);
  }
  return listed.get(paths)!;
}

/** A starting state by a uniform number, among those whose level needs at most `room` units. There must be one. */
export function fittingState(paths: Paths, needs: Int32Array, room: number, quantile: number): number {
  const share = (level: number): number => (needs[level] <= room ? paths.startsByLevel[level] : 0);
  const count = paths.startsByLevel.length;
  let left = quantile * sum(paths.startsByLevel.map((_, level) => share(level)));
  let [chosen, within] = [0, 0];
  for (let level = 0; level < count && left >= 0; left -= share(level++))
    if (share(level) > 0) [chosen, within] = [level, left / share(level)];
  const { states, table } = statesByLevel(paths)[chosen];
  return states[outcomeAt(table, within, table.last)];
}

/** For each service, the demand of a customer as it starts, in rising order of size. */
export function startingDemands({ paths, services }: PathMix): DemandEntry[][] {
  return services.map(({ units }) =>
    mergeSizes(
      units.map((size, i) => ({ units: size, probability: paths.startsByLevel[i + 1] ?? 0 })),
    ).filter(({ probability }) => probability > 0),
  );
}
