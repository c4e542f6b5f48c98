import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import type { Cell } from '../cell.ts';
import { MIN_COVERAGE } from './census.ts';
import { bandShares } from './disc.ts';
import { type Band, bestModes, lossBands } from './link-budget.ts';
import { prbsByMode } from './modes.ts';
import { MIN_DISTANCE } from './path-loss.ts';
import type { TrafficService } from '../traffic/traffic.ts';

/** The users at one distance from the mast. A figure is null where next to none of them has the link it needs. */
export interface AtDistance {
  /** Metres along the ground. */
  distance: number;
  /** The mean resource blocks (never units) of those with a link, while the path is clear and while it is blocked. */
  clearPrbs: number | null;
  blockedPrbs: number | null;
  /** The odds that a session meets an outage beyond its tolerance, if it is not terminated first. */
  outage: number | null;
  /** The share without a link even while the path is clear. */
  outOfCoverage: number;
}

type Service = Pick<TrafficService, 'bitrate' | 'maxPrbs' | 'serviceRate' | 'outageTolerance'>;

/** The odds that a session on a clear path lives through a blockage for longer than its tolerance. */
function oddsOfLongBlockage(
  cell: Cell,
  { serviceRate, outageTolerance = 0 }: Service,
  distance: number,
): number {
  const rate = blockageRate(distance, cell);
  const clearing = 1 / blockedDuration(distance, cell);
  const meets = rate / (rate + serviceRate);
  const outlasts = Math.exp(-(clearing + serviceRate) * outageTolerance);
  // After a shorter one, the session is where it began.
  const resumes = ((1 - outlasts) * clearing) / (clearing + serviceRate);
  return (meets * outlasts) / (1 - meets * resumes);
}

/** How a service fares from 10 m to the edge of a valid cell alone, at evenly spaced distances. */
export function byDistance(cell: Cell, service: Service, points = 40): AtDistance[] {
  const bands = lossBands(cell, cell.uplinkLimit);
  const prbs = [0, ...prbsByMode(cell, bestModes(cell), service)];
  const steps = cell.radius > MIN_DISTANCE ? points - 1 : 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const distance = MIN_DISTANCE + (step && ((cell.radius - MIN_DISTANCE) * step) / steps);
    const shares = bandShares(cell, bands, distance);
    const mean = (value: (band: Band) => number): number =>
      bands.reduce((sum, band, i) => sum + shares[i] * value(band), 0);
    const among = (part: number, whole: number): number | null =>
      whole < MIN_COVERAGE ? null : part / whole;

    const linkedClear = mean(({ clear }) => Math.sign(clear));
    const linkedBlocked = mean(({ blocked }) => Math.sign(blocked));
    // Those whom a blockage cuts off can start only while clear.
    const exposed =
      mean(({ clear, blocked }) => Math.sign(clear) - Math.sign(blocked)) *
      (1 - blockedProbability(distance, cell));
    return {
      distance,
      clearPrbs: among(
        mean(({ clear }) => prbs[clear]),
        linkedClear,
      ),
      blockedPrbs: among(
        mean(({ blocked }) => prbs[blocked]),
        linkedBlocked,
      ),
      outage: among(exposed * oddsOfLongBlockage(cell, service, distance), exposed + linkedBlocked),
      outOfCoverage: shares[0],
    };
  });
}
