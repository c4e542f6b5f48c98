/** What the users' channel means for a session of any bitrate: its demand, and the chain's signal rate. */

import { findRoot } from '../../model/numerics/root.ts';
import { sum } from '../../model/numerics/sums.ts';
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

/** The resource blocks that carry `bitrate`, in Mbit/s, in each mode. They never rise along the list. */
export function prbsByMode(cell: Cell, modes: Mode[], bitrate: number): number[] {
  const { subcarrierSpacing, cqiTable, usableShare } = cell;
  const bearer = { bitrate: bitrate * 1e6, subcarrierSpacing, cqiTable, usableShare, cyclicPrefix: true };
  const byLayers = Array.from({ length: cell.layers }, (_, i) => prbsByCqi({ ...bearer, layers: i + 1 }));
  return modes.map(({ cqi, layers }) => byLayers[layers - 1][cqi - 1]);
}

/**
 * The γ at which redrawing from the whole cell raises a session's peak demand within the window by as much, on
 * average, as its own path does. With F the demand's distribution function, redrawing raises it by
 * Σ_j F(j) − F(j) / (1 + γτ·(1 − F(j))).
 */
export function peakSignalRate({ shares, falls }: Channel, prbs: number[]): number | null {
  if (!falls) return null;
  // F is constant between the sizes of neighbouring modes.
  const steps = prbs.slice(1).map((size, i) => ({
    width: prbs[i] - size,
    within: sum(shares.slice(i + 1)),
    above: sum(shares.slice(0, i + 1)),
    crossed: falls[i + 1],
  }));
  const ownRise = sum(steps.map(({ width, crossed }) => width * crossed));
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
