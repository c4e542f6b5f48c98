import { blockageRate, blockedProbability } from './blockage.ts';
import type { Cell } from './cell.ts';
import { CQI_TABLES } from './cqi-tables.ts';
import { normalTail } from './normal.ts';
import {
  breakpointDistance,
  CLEAR_DISTANCE,
  lineOfSightLoss,
  lineOfSightProbability,
  MIN_DISTANCE,
  noLineOfSightLoss,
  SHADOWING,
} from './path-loss.ts';

export interface Coverage {
  /** The shares of all users at CQI 1–15. With `outOfCoverage` they sum to 1. */
  shares: number[];
  /** The share of all users below CQI 1. */
  outOfCoverage: number;
  /** γ: blockages a second, averaged over the disc. */
  signalRate: number;
}

/** The users at one distance. */
interface Ring {
  distance: number;
  share: number;
}

/** dBm/Hz at room temperature. */
const THERMAL_NOISE = -174;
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

/** For CQI 1–15, the most loss in dB at which the SNR still reaches Γ·(2^efficiency − 1). */
function bearableLosses(cell: Cell): number[] {
  const noise = THERMAL_NOISE + 10 * Math.log10(cell.bandwidth * 1e6) + cell.noiseFigure;
  const budget = cell.transmitPower + cell.antennaGain + cell.phoneGain - cell.otherLosses - noise;
  return CQI_TABLES[cell.cqiTable].efficiencies.map(
    (efficiency) => budget - cell.snrGap - 10 * Math.log10(2 ** efficiency - 1),
  );
}

/**
 * The CQI distribution and signal rate of a valid cell. Distance is integrated numerically; line of sight,
 * blockage and shadowing in closed form. The same cell always gives the same numbers.
 */
export function coverageOf(cell: Cell): Coverage {
  const limits = bearableLosses(cell);
  const byCqi = new Float64Array(limits.length + 1);

  function addUsers(share: number, meanLoss: number, shadowing: number): void {
    let below = 0;
    for (let cqi = 0; cqi < limits.length; cqi++) {
      const belowNext = normalTail((limits[cqi] - meanLoss) / shadowing);
      byCqi[cqi] += share * (belowNext - below);
      below = belowNext;
    }
    byCqi[limits.length] += share * (1 - below);
  }

  let signalRate = 0;
  for (const { distance, share } of rings(cell)) {
    const inSight = lineOfSightProbability(distance);
    const blocked = blockedProbability(distance, cell);
    const paths = [
      [share * inSight, lineOfSightLoss(distance, cell), SHADOWING.lineOfSight],
      [share * (1 - inSight), noLineOfSightLoss(distance, cell), SHADOWING.noLineOfSight],
    ];
    for (const [pathShare, loss, shadowing] of paths) {
      addUsers(pathShare * (1 - blocked), loss, shadowing);
      addUsers(pathShare * blocked, loss + cell.blockageLoss, shadowing);
    }
    signalRate += share * blockageRate(distance, cell);
  }

  const [outOfCoverage, ...shares] = byCqi;
  return { shares, outOfCoverage, signalRate };
}
