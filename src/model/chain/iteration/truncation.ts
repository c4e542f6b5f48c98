/**
 * Decides which states matter. Each level gets a tail mass: the share of its probability that may be cut from
 * each end of its range of r. It is set against the smallest metric, not against 1, so a blocking probability
 * of 1e-22 keeps its digits.
 */
import type { DemandTables } from '../../approximate/demand-tables.ts';
import type { Mix } from '../../system/mix.ts';
import { type Calibration, corrected, nearest, smallestMetric } from './forecast.ts';
import { LEAST_METRIC, type LevelMeans } from './level-means.ts';
import type { Truncation } from './windows.ts';

/** However rare a level is, it keeps all but this share of itself, so that its flows still have the right size. */
const MAX_TAIL_MASS = 0.01;

/** A truncation that is forecast to change no metric by more than the relative `error`. */
export function planTruncation(
  mix: Mix,
  tables: DemandTables,
  forecast: LevelMeans[],
  error: number,
  calibration: Calibration | undefined,
): Truncation {
  const { means, masses, seen } = corrected(mix.servers, forecast, calibration);
  const smallest = Math.max(LEAST_METRIC, smallestMetric(means) * (calibration?.smallest ?? 1));
  const budget = error * smallest;

  // A level also matters as the one that customers of the level above pass through when they let go.
  const importance = (n: number): number =>
    Math.max(masses[n], masses[n + 1] ?? 0, seen[n], seen[n + 1] ?? 0);
  let first = 0;
  let last = masses.length - 1;
  while (first < last && !(importance(first) > budget)) first++;
  while (last > first && !(importance(last) > budget)) last--;
  const tailMasses = new Float64Array(last + 1 - first);
  for (let i = 0; i < tailMasses.length; i++) {
    const excess = calibration ? nearest(calibration.excess, first + i - calibration.first) : 1;
    tailMasses[i] = Math.min(MAX_TAIL_MASS, budget / (tailMasses.length * importance(first + i) * excess));
  }

  return { first, tailMasses, ceiling: ceilingOf(mix, tables) };
}

/** Only a signal that changes a customer's size leads beyond the guards. */
function ceilingOf({ services }: Mix, tables: DemandTables): number {
  const reach = tables.services.map(({ index, limit, sizes }) =>
    services[index].signalRate > 0 && sizes.length > 1 ? tables.capacity : limit,
  );
  return Math.max(...reach);
}

/** Whether `have` keeps every state that `need` keeps, and none that is out of reach. */
export function covers(have: Truncation, need: Truncation): boolean {
  const shift = need.first - have.first;
  for (let i = 0; i < need.tailMasses.length; i++)
    if (!(have.tailMasses[shift + i] <= need.tailMasses[i])) return false;
  return have.ceiling === need.ceiling;
}

/** Keeps every state up to the ceiling of `a` and up to level `top` that either keeps, and the levels between the two. */
export function unite(a: Truncation, b: Truncation, top: number): Truncation {
  const first = Math.min(a.first, b.first);
  const end = Math.min(top + 1, Math.max(a.first + a.tailMasses.length, b.first + b.tailMasses.length));
  const at = ({ tailMasses, first: own }: Truncation, i: number): number =>
    tailMasses[first + i - own] ?? MAX_TAIL_MASS;
  const tailMasses = new Float64Array(end - first).map((_, i) => Math.min(at(a, i), at(b, i)));
  return { first, tailMasses, ceiling: a.ceiling };
}
