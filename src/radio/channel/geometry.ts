/** The channel of users who stay where they are, while a crowd blocks their paths. */

import { sum } from '../../model/numerics/sums.ts';
import { type Paths, pathsOf, type PathStates } from '../../model/simulation/paths.ts';
import type { Cell } from '../cell.ts';
import { inNetwork } from '../inputs.ts';
import { networkCensus } from '../network/network-census.ts';
import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import { type Census, MIN_COVERAGE } from './census.ts';
import { type Channel, PEAK_WINDOW } from './channel.ts';
import { discCensus } from './disc.ts';
import { bestModes } from './link-budget.ts';
import { FINAL_SAMPLE, type Sample } from './sample.ts';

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
}

/** For each class with users, a clear and a blocked state in turn; or one state, if blockage changes nothing. */
function cyclesOf({ bands, shares }: Census, blockages: Blockage[]): Cycles {
  const [levels, durations, next, weights]: number[][] = [[], [], [], []];
  function add(level: number, duration: number, weight: number, ahead: number): void {
    next.push(levels.length + ahead);
    levels.push(level);
    durations.push(duration);
    weights.push(weight);
  }
  const groupEnds = bands.map(({ clear, blocked }, band) => {
    const shareAt = (ring: number): number => shares[band * blockages.length + ring];
    const present = clear === 0 ? [] : [...blockages.keys()].filter((ring) => shareAt(ring) > 0);
    const changes = blocked !== clear && blockages[0].rate > 0;
    for (const ring of present) {
      const { rate, blockedNow } = blockages[ring];
      if (changes) add(clear, 1 / rate, shareAt(ring) * (1 - blockedNow), present.length);
      else add(clear, Infinity, shareAt(ring), 0);
    }
    for (const ring of changes ? present : []) {
      const { duration, blockedNow } = blockages[ring];
      add(blocked, duration, shareAt(ring) * blockedNow, -present.length);
    }
    return levels.length;
  });
  const states: PathStates = {
    timing: 'exponential',
    levels: Uint8Array.from(levels),
    durations: Float64Array.from(durations),
    next: Int32Array.from(next),
  };
  return { states, weights, groupEnds };
}

/** Each band is a group, so a session keeps its rank by loss in a slightly different cell, and within it by distance. */
function pathsFrom(census: Census, blockages: Blockage[]): Paths {
  const { states, weights, groupEnds } = cyclesOf(census, blockages);
  return pathsOf(states, weights, groupEnds);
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

/** The channel of a valid cell from geometry. In a network, its neighbours' load must be given. */
export function geometryChannel(cell: Cell, sample: Sample = FINAL_SAMPLE): Channel {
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
  let paths: Paths | undefined;
  return {
    modes,
    shares: byLevel.slice(1).map(amongLinked),
    falls: falls.map(amongLinked),
    paths: () => (paths ??= pathsFrom(census, blockages)),
    covered,
    outOfCoverage: Math.min(1, outOfCoverage),
    exposed: covered ? exposed / (1 - outOfCoverage) : 0,
    crossingRate,
  };
}
