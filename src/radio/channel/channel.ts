/** What the users' channel means for a session of any bitrate: its demand, and the chain's signal rate. */

import { findRoot } from '../../model/numerics/root.ts';
import { sum, sumOf } from '../../model/numerics/sums.ts';
import type { DemandEntry } from '../../model/system/demand.ts';
import { PARAMETER_RANGES } from '../../model/system/parameters.ts';
import type { Cell } from '../cell.ts';
import { CQI_COUNT } from '../carrier/cqi-tables.ts';
import { prbsByCqi } from '../carrier/cqi.ts';

/** One way to serve a user. In a list of modes the rate rises, and a *level* counts from 1; level 0 is no link. */
export interface Mode {
  cqi: number;
  layers: number;
}

export interface Channel {
  modes: Mode[];
  /** By mode: the share of sessions that start in it. */
  shares: number[];
  /**
   * By mode: the share of sessions that start in it or above, and are served by a lower one at some time within
   * the peak window. Null if the source says nothing about time.
   */
  falls: number[] | null;
  /** The share of all users without a link even when nobody blocks them. */
  outOfCoverage: number;
  /** People who cross a user's path in a second, averaged over the disc. Null for a measured channel. */
  crossingRate: number | null;
}

/** τ in seconds: the mean of the exponential window in which redrawing must reach the same peak as real paths. */
export const PEAK_WINDOW = 10;

/** A reported CQI already holds for the layers in use. */
export function measuredModes({ layers }: Cell): Mode[] {
  return Array.from({ length: CQI_COUNT }, (_, i) => ({ cqi: i + 1, layers }));
}

/** A block that is shared in time is handed out in twentieths: at 15 kHz, one slot in every 20 ms. */
export function partsPerPrb({ timeSharing }: Pick<Cell, 'timeSharing'>): number {
  return timeSharing ? 20 : 1;
}

/** The parts of a resource block that carry `bitrate`, in Mbit/s, in each mode. They never rise along the list. */
export function unitsByMode(cell: Cell, modes: Mode[], bitrate: number): number[] {
  const { subcarrierSpacing, cqiTable, usableShare } = cell;
  const bearer = { bitrate: bitrate * 1e6, subcarrierSpacing, cqiTable, usableShare, cyclicPrefix: true };
  const byLayers = Array.from({ length: cell.layers }, (_, i) =>
    prbsByCqi({ ...bearer, layers: i + 1 }, partsPerPrb(cell)),
  );
  return modes.map(({ cqi, layers }) => byLayers[layers - 1][cqi - 1]);
}

/** The same in resource blocks. */
export function prbsByMode(cell: Cell, modes: Mode[], bitrate: number): number[] {
  return unitsByMode(cell, modes, bitrate).map((parts) => parts / partsPerPrb(cell));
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
