/** What the users' channel means for a session of any bitrate: its demand, and the chain's signal rate. */

import { RelsError } from '../../model/error.ts';
import { findRoot } from '../../model/numerics/root.ts';
import { sum, sumOf } from '../../model/numerics/sums.ts';
import type { Paths } from '../../model/simulation/paths.ts';
import type { DemandEntry } from '../../model/system/demand.ts';
import { PARAMETER_RANGES } from '../../model/system/parameters.ts';
import { CQI_COUNT } from '../carrier/cqi-tables.ts';
import { demandOf } from '../carrier/cqi.ts';
import type { Cell } from '../cell.ts';
import { type Mode, prbsByMode, type Session } from './modes.ts';

export interface Starts {
  modes: Mode[];
  /** By mode: the share of sessions that start in it. All 0 if nobody is covered. */
  shares: number[];
}

/** A cell's users, from any source. The simulator follows their paths, and the chain takes their shares and falls. */
export interface Channel extends Starts {
  /**
   * By mode: the share of sessions that start in it or above, and are served by a lower one at some time within
   * the peak window. Null if the source says nothing about time.
   */
  falls: number[] | null;
  /** Builds the paths when they are first asked for. Null if the source says nothing about time. */
  paths: (() => Paths) | null;
  /** Whether enough users have a link to speak of sessions at all. */
  covered: boolean;
  /** The share of all users without a link even when nobody blocks them. */
  outOfCoverage: number;
  /** The share of the other users whose link one person in the path would cut. */
  exposed: number;
  /** People who cross a user's path in a second, averaged over the users. Null for a measured channel. */
  crossingRate: number | null;
}

/** Measurements come from users with a link, and say nothing of where they stand. */
export const MEASURED = { covered: true, outOfCoverage: 0, exposed: 0, crossingRate: null };

/** τ in seconds: the mean of the exponential window in which redrawing must reach the same peak as real paths. */
export const PEAK_WINDOW = 10;

/** Throws a RelsError if next to no user has a link. */
export function checkCoverage({ covered }: Channel, { uplinkLimit }: Cell): void {
  if (covered) return;
  const [heard, raised] =
    uplinkLimit === undefined ? ['', 'the power'] : [' within the uplink limit', 'that limit, the power'];
  throw new RelsError(
    'radius',
    `No user is in coverage: fewer than 1 in 1,000 reach CQI 1${heard}. ` +
      `Shrink the cell radius, raise ${raised} or the gains, or lower the losses.`,
  );
}

/** The shares of sessions that start at CQI 1–15. */
export function cqiSharesOf({ modes, shares }: Channel): number[] {
  const byCqi = Array<number>(CQI_COUNT).fill(0);
  modes.forEach(({ cqi }, mode) => (byCqi[cqi - 1] += shares[mode]));
  return byCqi;
}

/** The resource blocks of a session as it starts, as the cell itself counts them. Sizes rise. */
export function demandInPrbs(
  cell: Cell,
  { modes, shares, covered }: Channel,
  session: Session,
): { prbs: number; probability: number }[] {
  if (!covered) return [];
  const weighted = prbsByMode(cell, modes, session).map((units, mode) => ({
    units,
    probability: shares[mode],
  }));
  return demandOf(weighted).entries.map(({ units, probability }) => ({ prbs: units, probability }));
}

/** The mean of those. */
export function meanPrbs(cell: Cell, { modes, shares }: Starts, session: Session): number {
  return sumOf(prbsByMode(cell, modes, session), (prbs, mode) => prbs * shares[mode]);
}

/**
 * The γ at which redrawing from the whole cell raises a session's peak demand within the window by as much, on
 * average, as its own path does. With F the demand's distribution function, redrawing raises it by
 * Σ_j F(j) − F(j) / (1 + γτ·(1 − F(j))). A path has `sizes`, by mode; a redraw has `drawn`, whose sizes fall too.
 */
export function peakSignalRate({ falls }: Channel, sizes: number[], drawn: DemandEntry[]): number | null {
  if (!falls) return null;
  const ownRise = sumOf(sizes.slice(1), (size, i) => (sizes[i] - size) * falls[i + 1]);
  const shares = drawn.map(({ probability }) => probability);
  // F is constant between neighbouring sizes.
  const steps = drawn.slice(1).map(({ units }, i) => ({
    width: drawn[i].units - units,
    within: sum(shares.slice(i + 1)),
    above: sum(shares.slice(0, i + 1)),
  }));
  function excess(rate: number): number {
    const draws = rate * PEAK_WINDOW;
    const rises = steps.map(
      ({ width, within, above }) => (width * within * draws * above) / (1 + draws * above),
    );
    return sum(rises) - ownRise;
  }
  const { min, max } = PARAMETER_RANGES.signalRate;
  // A rate below the least that a system accepts is no signals at all.
  if (excess(min) >= 0) return 0;
  // The search runs on ln(γ/min) + 1, whose relative error is close to γ's.
  const rateAt = (x: number): number => Math.min(max, min * Math.exp(x - 1));
  return rateAt(findRoot((x) => excess(rateAt(x)), 1, 1 + Math.log(max / min), 1e-14));
}
