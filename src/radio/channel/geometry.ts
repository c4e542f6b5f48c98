import { RelsError } from '../../model/error.ts';
import { sum } from '../../model/numerics/sums.ts';
import { blockageRate, blockedProbability } from './blockage.ts';
import type { Cell } from '../cell.ts';
import { type Channel, PEAK_WINDOW } from './channel.ts';
import { bandShares, bestModes, lossBands } from './link-budget.ts';
import { breakpointDistance, CLEAR_DISTANCE, MIN_DISTANCE } from './path-loss.ts';

/** The users at one distance. */
interface Ring {
  distance: number;
  share: number;
}

/** Shadowing has no bound, so coverage is never exactly zero. Below this share only its far tail is left. */
export const MIN_COVERAGE = 1e-3;
/** The widest step in ln(distance). The loss moves by at most 0.9 dB over it, well within the shadowing. */
const MAX_STEP = 0.05;
/** The two Gauss–Legendre nodes of a unit step. */
const NODES = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

/**
 * Quadrature nodes for users uniform in the disc. They are spaced in ln(distance), in which the loss is
 * nearly linear, and no step straddles the start of the obstructions or the breakpoint.
 */
export function rings(cell: Cell): Ring[] {
  const { radius } = cell;
  const kinks = [CLEAR_DISTANCE, breakpointDistance(cell)].filter(
    (kink) => kink > MIN_DISTANCE && kink < radius,
  );
  const edges = [MIN_DISTANCE, ...kinks.sort((a, b) => a - b), radius];
  // Users nearer than the model's least distance count as standing at it.
  const result = [{ distance: MIN_DISTANCE, share: (MIN_DISTANCE / radius) ** 2 }];
  for (let piece = 1; piece < edges.length; piece++) {
    const length = Math.log(edges[piece] / edges[piece - 1]);
    const steps = Math.ceil(length / MAX_STEP);
    const width = length / steps;
    for (let step = 0; step < steps; step++) {
      for (const node of NODES) {
        const distance = edges[piece - 1] * Math.exp((step + node) * width);
        // The density in ln(distance) is 2·(distance/radius)², and each node stands for half a step.
        result.push({ distance, share: width * (distance / radius) ** 2 });
      }
    }
  }
  const total = result.reduce((sum, ring) => sum + ring.share, 0);
  return result.map(({ distance, share }) => ({ distance, share: share / total }));
}

/** Throws a RelsError if the share of users with a link is next to none. */
export function checkCoverage(linked: number): void {
  if (linked < MIN_COVERAGE) {
    throw new RelsError(
      'radius',
      'No user is in coverage: fewer than 1 in 1,000 reach CQI 1. ' +
        'Shrink the cell radius, raise the power or the gains, or lower the losses.',
    );
  }
}

/**
 * The channel of a valid cell's users. Distance is integrated numerically; line of sight, walls, blockage and
 * shadowing in closed form. The same cell always gives the same numbers.
 */
export function geometryChannel(cell: Cell): Channel {
  const modes = bestModes(cell);
  const bands = lossBands(cell);
  // Shares of all users by band: now clear, now blocked, and clear but blocked within the peak window.
  const [clear, blocked, crossed] = [0, 1, 2].map(() => new Float64Array(bands.length));
  let crossingRate = 0;
  for (const { distance, share } of rings(cell)) {
    const rate = blockageRate(distance, cell);
    const blockedNow = blockedProbability(distance, cell);
    const blockedSoon = (rate * PEAK_WINDOW) / (1 + rate * PEAK_WINDOW);
    bandShares(cell, bands, distance).forEach((inBand, band) => {
      clear[band] += share * inBand * (1 - blockedNow);
      blocked[band] += share * inBand * blockedNow;
      crossed[band] += share * inBand * (1 - blockedNow) * blockedSoon;
    });
    crossingRate += share * rate;
  }

  const shares = modes.map(() => 0);
  const falls = modes.map(() => 0);
  for (const [band, levels] of bands.entries()) {
    if (levels.clear > 0) shares[levels.clear - 1] += clear[band];
    // An outage holds no resource blocks, so it raises no peak.
    if (levels.blocked === 0) continue;
    shares[levels.blocked - 1] += blocked[band];
    for (let mode = levels.blocked; mode < levels.clear; mode++) falls[mode] += crossed[band];
  }

  const linked = sum(shares);
  checkCoverage(linked);
  return {
    modes,
    shares: shares.map((share) => share / linked),
    falls: falls.map((share) => share / linked),
    outOfCoverage: clear[0] + blocked[0],
    crossingRate,
  };
}
