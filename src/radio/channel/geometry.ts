/** The channel of users who stay where they are, while a crowd blocks their paths. */

import { sum } from '../../model/numerics/sums.ts';
import { pairedPaths, type Paths, pathsOf, type PathStates } from '../../model/simulation/paths.ts';
import type { Cell } from '../cell.ts';
import { inNetwork } from '../inputs.ts';
import { networkCensus } from '../network/network-census.ts';
import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import { type Census, MIN_COVERAGE } from './census.ts';
import { type Channel, PEAK_WINDOW } from './channel.ts';
import { discCensus } from './disc.ts';
import { bestModes } from './link-budget.ts';
import type { Sample } from './sample.ts';

/** How the crowd treats a path of some length. */
interface Blockage {
  rate: number;
  duration: number;
  blockedNow: number;
}

interface Cycles {
  states: PathStates;
  /** By state: the share of all users' time. */
  weights: number[];
  /** Where each band's states end. */
  groupEnds: number[];
  /** By class: its first state. */
  stateOf: Int32Array;
}

/** For each class that is wanted, a clear and a blocked state in turn; or one state, if blockage changes nothing. */
function cyclesOf(
  { bands, shares }: Census,
  blockages: Blockage[],
  wanted: (index: number, clear: number) => boolean,
): Cycles {
  const stateOf = new Int32Array(shares.length);
  const [levels, durations, next, weights]: number[][] = [[], [], [], []];
  function add(level: number, duration: number, weight: number, ahead: number): void {
    next.push(levels.length + ahead);
    levels.push(level);
    durations.push(duration);
    weights.push(weight);
  }
  const groupEnds = bands.map(({ clear, blocked }, band) => {
    const offset = band * blockages.length;
    const present = [...blockages.keys()].filter((ring) => wanted(offset + ring, clear));
    const changes = blocked !== clear && blockages[0].rate > 0;
    for (const ring of present) {
      const { rate, blockedNow } = blockages[ring];
      stateOf[offset + ring] = levels.length;
      if (changes) add(clear, 1 / rate, shares[offset + ring] * (1 - blockedNow), present.length);
      else add(clear, Infinity, shares[offset + ring], 0);
    }
    for (const ring of changes ? present : []) {
      const { duration, blockedNow } = blockages[ring];
      add(blocked, duration, shares[offset + ring] * blockedNow, -present.length);
    }
    return levels.length;
  });
  const states: PathStates = {
    timing: 'exponential',
    levels: Uint8Array.from(levels),
    durations: Float64Array.from(durations),
    next: Int32Array.from(next),
  };
  return { states, weights, groupEnds, stateOf };
}

/** Each band is a group, so a session keeps its rank by loss in a slightly different cell, and within it by distance. */
function singlePaths(census: Census, blockages: Blockage[]): Paths {
  const covered = (index: number, clear: number): boolean => clear > 0 && census.shares[index] > 0;
  const { states, weights, groupEnds } = cyclesOf(census, blockages, covered);
  return pathsOf(states, weights, groupEnds);
}

/** Each link of a user goes round the cycle of its class. */
function pathsOfPairs(census: Census, blockages: Blockage[]): Paths {
  const { first, second } = census.pairs!;
  const taken = new Uint8Array(census.shares.length);
  for (let user = 0; user < first.length; user++) taken[first[user]] = taken[second[user]] = 1;
  const { states, stateOf } = cyclesOf(census, blockages, (index) => taken[index] === 1);
  function statesOf(classes: Uint16Array): Uint16Array {
    const found = new Uint16Array(classes.length);
    for (let user = 0; user < classes.length; user++) found[user] = stateOf[classes[user]];
    return found;
  }
  return pairedPaths(states, { first: statesOf(first), second: statesOf(second) });
}

/** By mode: the share of sessions whose better link starts in it. */
function sharesOnBetterLink({ startingLevels }: Paths, modeCount: number): number[] {
  const shares = Array<number>(modeCount).fill(0);
  for (const { first, second, probability } of startingLevels)
    shares[Math.max(first, second) - 1] += probability;
  return shares;
}

/** Shares of all the users of a band. */
interface BandTotals {
  clearNow: number;
  blockedNow: number;
  /** Clear now, but blocked within the peak window. */
  blockedSoon: number;
  /** Each user weighted by the people who cross its path in a second. */
  crossings: number;
}

function totalsOf({ shares }: Census, band: number, blockages: Blockage[]): BandTotals {
  const totals = { clearNow: 0, blockedNow: 0, blockedSoon: 0, crossings: 0 };
  for (let ring = 0; ring < blockages.length; ring++) {
    const share = shares[band * blockages.length + ring];
    if (share === 0) continue;
    const { rate, blockedNow } = blockages[ring];
    totals.clearNow += share * (1 - blockedNow);
    totals.blockedNow += share * blockedNow;
    totals.blockedSoon += (share * (1 - blockedNow) * rate * PEAK_WINDOW) / (1 + rate * PEAK_WINDOW);
    totals.crossings += share * rate;
  }
  return totals;
}

/**
 * The channel of a valid cell from geometry. In a network, its neighbours' load must be given. A second link shows
 * only in the shares and the paths.
 */
export function geometryChannel(cell: Cell, sample: Sample): Channel {
  const census = inNetwork(cell) ? networkCensus(cell, sample) : discCensus(cell);
  const modes = bestModes(cell).map(({ cqi, layers }) => ({ cqi, layers }));
  const blockages = census.distances.map((distance) => ({
    rate: blockageRate(distance, cell),
    duration: blockedDuration(distance, cell),
    blockedNow: blockedProbability(distance, cell),
  }));

  const byLevel = Array<number>(modes.length + 1).fill(0);
  const falls = modes.map(() => 0);
  let [outOfCoverage, exposed, crossingRate] = [0, 0, 0];
  for (const [band, { clear, blocked }] of census.bands.entries()) {
    const { clearNow, blockedNow, blockedSoon, crossings } = totalsOf(census, band, blockages);
    byLevel[clear] += clearNow;
    byLevel[blocked] += blockedNow;
    crossingRate += crossings;
    if (clear === 0) outOfCoverage += clearNow + blockedNow;
    else if (blocked === 0) exposed += crossings > 0 ? clearNow + blockedNow : 0;
    // An outage holds no resource blocks, so it raises no peak.
    else for (let mode = blocked; mode < clear; mode++) falls[mode] += blockedSoon;
  }

  const linked = sum(byLevel.slice(1));
  const covered = linked >= MIN_COVERAGE;
  const amongLinked = (share: number): number => (covered ? share / linked : 0);
  let built: Paths | undefined;
  const paths = (): Paths => (built ??= (census.pairs ? pathsOfPairs : singlePaths)(census, blockages));
  return {
    modes,
    shares:
      census.pairs && covered ? sharesOnBetterLink(paths(), modes.length) : byLevel.slice(1).map(amongLinked),
    falls: falls.map(amongLinked),
    paths,
    covered,
    outOfCoverage: Math.min(1, outOfCoverage),
    exposed: covered ? exposed / (1 - outOfCoverage) : 0,
    crossingRate,
  };
}
