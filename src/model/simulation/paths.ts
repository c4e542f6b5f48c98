/** The ways in which a session's demand can change, and where on them it starts. All of it is plain data. */
import { RelsError } from '../error.ts';
import { sum, sumOf } from '../numerics/sums.ts';
import { type DemandEntry, mergeSizes } from '../system/demand.ts';
import type { Service } from '../system/mix.ts';
import { outcomeAt, type QuantileTable, quantileTable } from './quantile-table.ts';

/**
 * States that follow each other in cycles of any length. A state has a level, which each service turns into units.
 * At level 0 there is no signal.
 */
export interface PathStates {
  /** Whether a state lasts exactly its duration, or an exponential time of that mean. */
  timing: 'fixed' | 'exponential';
  levels: Uint8Array;
  /** Above 0. */
  durations: Float64Array;
  next: Int32Array;
}

/** Equally likely users, each as any state on the cycle of its first link, and one on that of its second. */
export interface LinkedUsers {
  first: Int32Array | Uint16Array;
  second: Int32Array | Uint16Array;
}

/** The levels of a session's two links as it starts. With one link, the second is 0. */
export interface StartingLevels {
  first: number;
  second: number;
  probability: number;
}

/** What takes a pass over the states or the users to find: there may be 200,000, and a run has many rounds. */
interface Surveyed extends PathStates {
  startingLevels: StartingLevels[];
  /** Each step from one level to the next that some path takes. */
  steps: { from: number; to: number }[];
  /** No session is without a link for longer. */
  longestOutage: number;
}

export interface SinglePaths extends Surveyed {
  links: 1;
  /** The probability that a session starts in each state, at a random moment of it. */
  shares: Float64Array;
  /** The same as a table, and one of the states' groups. */
  starts: QuantileTable;
  groups: QuantileTable;
}

export interface PairedPaths extends Surveyed {
  links: 2;
  /** Each state's share of the time on its cycle. */
  shares: Float64Array;
  /** Those whose first link ever has a signal. */
  users: LinkedUsers;
}

export type Paths = SinglePaths | PairedPaths;

export interface PathService extends Omit<Service, 'signalRate' | 'demand'> {
  /** The units needed at levels 1, 2, … */
  units: number[];
  /** An outage counts only if it lasts longer than this while the session runs. 0 if left out. */
  outageTolerance?: number;
}

/**
 * Services whose sessions follow paths in place of redrawing. With two links it stands for a pair of like cells,
 * each with these servers, units and services. A session has its first link in one, and its second in the other.
 */
export interface PathMix {
  servers: number;
  capacity: number;
  services: PathService[];
  paths: Paths;
}

/** The need at level 0. Being above any other, it never fits, and never makes the better link. */
export const NO_SIGNAL = 1e9;

/** A service's need at each level from 0. */
export function needsOf({ units }: PathService): Int32Array {
  return Int32Array.from([NO_SIGNAL, ...units.map((size) => Math.min(size, NO_SIGNAL - 1))]);
}

/** The longest outage that does not count. A gap that is a sum of a log's entries may exceed its true length by rounding. */
export function toleranceOf({ outageTolerance = 0 }: PathService): number {
  return outageTolerance * (1 + 1e-9);
}

/** Which link needs fewer units: 0 for the first, which also wins a tie, and 1 for the second. */
export function betterLink(firstNeed: number, secondNeed: number): number {
  return secondNeed < firstNeed ? 1 : 0;
}

/** A level has eight bits, so two make one index. */
export function indexOfLevels(first: number, second: number): number {
  return first | (second << 8);
}

function levelCount({ levels }: PathStates): number {
  let highest = 0;
  for (let state = 0; state < levels.length; state++) if (levels[state] > highest) highest = levels[state];
  return highest + 1;
}

/** From weights by `indexOfLevels`. */
function startingLevelsOf(weights: Float64Array): StartingLevels[] {
  const total = sum(weights);
  const list: StartingLevels[] = [];
  for (let index = 0; index < weights.length; index++)
    if (weights[index] > 0)
      list.push({ first: index & 255, second: index >> 8, probability: weights[index] / total });
  return list;
}

function stepsOf(states: PathStates): Paths['steps'] {
  const { levels, next } = states;
  const taken = new Uint8Array(indexOfLevels(0, levelCount(states)));
  const steps: Paths['steps'] = [];
  for (let state = 0; state < levels.length; state++) {
    const from = levels[state];
    const to = levels[next[state]];
    if (!taken[indexOfLevels(from, to)]) steps.push({ from, to });
    taken[indexOfLevels(from, to)] = 1;
  }
  return steps;
}

/** The longest that a link which has had a signal can be without one. */
function longestGap({ timing, levels, durations, next }: PathStates): number {
  let longest = 0;
  for (let state = 0; state < levels.length; state++) {
    if (levels[state] === 0) continue;
    let gap = 0;
    for (let at = next[state]; levels[at] === 0; at = next[at]) gap += durations[at];
    if (gap > longest) longest = gap;
  }
  return timing === 'exponential' && longest > 0 ? Infinity : longest;
}

/**
 * The paths of sessions with one link. `weights` are in proportion to the time spent in each state. Sessions start by
 * them, but never without a signal. `groupEnds` cut the list of states into groups, for `startingState`.
 */
export function pathsOf(
  states: PathStates,
  weights: ArrayLike<number>,
  groupEnds = [states.levels.length],
): SinglePaths {
  const { levels } = states;
  const shares = new Float64Array(levels.length);
  const byLevel = new Float64Array(levelCount(states));
  for (let state = 0; state < levels.length; state++)
    if (levels[state] > 0) byLevel[levels[state]] += shares[state] = weights[state];
  const total = sum(byLevel);
  for (let state = 0; state < shares.length; state++) shares[state] /= total;
  const byGroup = groupEnds.map((end, group) => sum(shares.subarray(groupEnds[group - 1] ?? 0, end)));
  return {
    ...states,
    links: 1,
    shares,
    starts: quantileTable(shares),
    groups: quantileTable(byGroup),
    startingLevels: startingLevelsOf(byLevel),
    steps: stepsOf(states),
    longestOutage: longestGap(states),
  };
}

/**
 * One uniform number chooses the group, and another the state within it. Where the weights change a little, the
 * same two numbers then lead to a like state; a single number would land anywhere in the group.
 */
export function startingState({ groups, starts }: SinglePaths, among: number, within: number): number {
  const group = outcomeAt(groups, among, groups.last);
  const below = group > 0 ? groups.cumulative[group - 1] : 0;
  return outcomeAt(starts, below + within * (groups.cumulative[group] - below), starts.last);
}

/** For each state: its share of the time on its cycle, and whether that cycle ever has a signal, and ever has none. */
function surveyCycles({ levels, durations, next }: PathStates): {
  shares: Float64Array;
  hasSignal: Uint8Array;
  hasGap: Uint8Array;
} {
  const shares = new Float64Array(levels.length).fill(NaN);
  const hasSignal = new Uint8Array(levels.length);
  const hasGap = new Uint8Array(levels.length);
  // A state that never ends takes all the time, and the sum stays finite.
  const length = (state: number): number => Math.min(durations[state], 1e200);
  for (let start = 0; start < levels.length; start++) {
    if (!Number.isNaN(shares[start])) continue;
    const cycle = [start];
    for (let state = next[start]; state !== start; state = next[state]) cycle.push(state);
    const total = sumOf(cycle, length);
    const signal = Number(cycle.some((state) => levels[state] > 0));
    const gap = Number(cycle.some((state) => levels[state] === 0));
    for (const state of cycle) {
      shares[state] = length(state) / total;
      hasSignal[state] = signal;
      hasGap[state] = gap;
    }
  }
  return { shares, hasSignal, hasGap };
}

/** Visits each user's pairs of states in which it has a link, with the share of its time in them. */
export function visitLinkedStates(
  { levels, next, shares, users }: Pick<PairedPaths, 'levels' | 'next' | 'shares' | 'users'>,
  visit: (first: number, second: number, share: number) => void,
): void {
  for (let user = 0; user < users.first.length; user++) {
    let first = users.first[user];
    let second = users.second[user];
    do {
      do {
        if (levels[first] > 0 || levels[second] > 0) visit(first, second, shares[first] * shares[second]);
        second = next[second];
      } while (second !== users.second[user]);
      first = next[first];
    } while (first !== users.first[user]);
  }
}

/**
 * The paths of sessions with two links, each of which goes round its own cycle. Users may share cycles. A user whose
 * first link never has a signal is out of coverage, and a session starts at a moment when it has a link.
 */
export function pairedPaths(states: PathStates, { first, second }: LinkedUsers): PairedPaths {
  const { levels } = states;
  const { shares, hasSignal, hasGap } = surveyCycles(states);
  const covered = { first: first.slice(), second: second.slice() };
  let count = 0;
  let hasOutages = false;
  for (let user = 0; user < first.length; user++) {
    if (!hasSignal[first[user]]) continue;
    covered.first[count] = first[user];
    covered.second[count++] = second[user];
    if (hasGap[first[user]] && hasGap[second[user]]) hasOutages = true;
  }
  if (count === 0) throw new RelsError('paths', 'No user ever has a signal on its first link.');
  const users = { first: covered.first.subarray(0, count), second: covered.second.subarray(0, count) };

  const byLevels = new Float64Array(indexOfLevels(0, levelCount(states)));
  visitLinkedStates({ ...states, shares, users }, (one, other, share) => {
    byLevels[indexOfLevels(levels[one], levels[other])] += share;
  });
  return {
    ...states,
    links: 2,
    shares,
    users,
    startingLevels: startingLevelsOf(byLevels),
    steps: stepsOf(states),
    longestOutage: hasOutages ? longestGap(states) : 0,
  };
}

/**
 * For each service, the demand of a session on its better link as it starts, in rising order of size. With `link`,
 * only of the sessions for which that is the better one, so that the probabilities sum to their share.
 */
export function startingDemands({ paths, services }: PathMix, link?: number): DemandEntry[][] {
  return services.map((service) => {
    const needs = needsOf(service);
    return mergeSizes(
      paths.startingLevels
        .filter(({ first, second }) => link === undefined || link === betterLink(needs[first], needs[second]))
        .map(({ first, second, probability }) => ({
          units: Math.min(needs[first], needs[second]),
          probability,
        })),
    );
  });
}
