/** The users of a cell alone. Distance is integrated numerically; line of sight, walls and shadowing in closed form. */

import type { Cell } from '../cell.ts';
import { type Census, PERCENTILES } from './census.ts';
import { type Band, lossBands, lossAtZeroSnr } from './link-budget.ts';
import { normalTail } from './normal.ts';
import { breakpointDistance, CLEAR_DISTANCE, lossComponents, MIN_DISTANCE } from './path-loss.ts';

/** The users at one distance. */
interface Ring {
  distance: number;
  share: number;
}

/** Fewer than one in a million lie more than this many deviations above a normal mean. */
const FAR_TAIL = 5;

/** The widest step in ln(distance). The loss moves by at most 0.9 dB over it, well within the shadowing. */
const MAX_STEP = 0.05;
/** The two Gauss–Legendre nodes of a unit step. */
const NODES = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

/**
 * Quadrature nodes for users uniform in the disc. They are spaced in ln(distance), in which the loss is
 * nearly linear, and no step straddles the start of the obstructions or the breakpoint.
 */
function rings(cell: Cell): Ring[] {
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

/** How the users at one distance divide among the bands. */
export function bandShares(cell: Cell, bands: Band[], distance: number): Float64Array {
  const shares = new Float64Array(bands.length);
  for (const { share, mean, deviation } of lossComponents(distance, cell)) {
    let before = 0;
    for (let band = 0; band < bands.length; band++) {
      const above = normalTail((bands[band].from - mean) / deviation);
      shares[band] += share * Math.max(0, above - before);
      before = above;
    }
  }
  return shares;
}

export function discCensus(cell: Cell): Census {
  const bands = lossBands(cell, cell.uplinkLimit);
  const all = rings(cell);
  const shares = new Float64Array(bands.length * all.length);
  for (const [ring, { distance, share }] of all.entries()) {
    const byBand = bandShares(cell, bands, distance);
    for (let band = 0; band < bands.length; band++) shares[band * all.length + ring] = share * byBand[band];
  }
  return { bands, distances: all.map(({ distance }) => distance), shares };
}

/** The SNR at each of the `PERCENTILES`. The loss is tabulated at every whole dB, which is well within the shadowing. */
export function discPercentiles(cell: Cell): number[] {
  const components = rings(cell).flatMap((ring) =>
    lossComponents(ring.distance, cell).map((one) => ({ ...one, share: ring.share * one.share })),
  );
  const highest = Math.ceil(
    Math.max(...components.map(({ mean, deviation }) => mean + FAR_TAIL * deviation)),
  );
  const lowest = Math.min(...components.map(({ mean, deviation }) => mean - FAR_TAIL * deviation));
  const above = new Float64Array(Math.ceil(highest - lowest) + 1);
  for (const { share, mean, deviation } of components)
    for (let i = 0; i < above.length; i++) above[i] += share * normalTail((highest - i - mean) / deviation);
  return PERCENTILES.map((share) => {
    const i = above.findIndex((worse) => worse >= share);
    return lossAtZeroSnr(cell) - (highest - i + (above[i] - share) / (above[i] - above[i - 1]));
  });
}
