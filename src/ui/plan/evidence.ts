/** What a search has found out about each limit, at the values that it knows. */
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { type Bound, boundsOf, type Constraint } from '../../model/dimensioning/limits.ts';
import type { Estimate } from '../../model/simulation/estimates.ts';
import type { MixMetrics } from '../../model/system/metrics.ts';
import type { SearchGoal } from '../../scenario/plan.ts';

/** A limit with the share that it holds down, which is a plain number where the chain gives it. */
export type Share = Bound & { estimate: number | Estimate };

export interface Point {
  value: number;
  readings: Share[];
}

export function sameConstraint(a: Constraint, b: Constraint): boolean {
  return a.limit === b.limit && a.service === b.service;
}

export function shareAt(point: Point | undefined, constraint: Constraint): Share['estimate'] | undefined {
  return point?.readings.find((one) => sameConstraint(one, constraint))?.estimate;
}

export function chainPoint(goal: SearchGoal, value: number, { services }: MixMetrics): Point {
  const readings = boundsOf(goal, LOSSES).map((bound) => ({
    ...bound,
    estimate: services[bound.service][bound.limit as (typeof LOSSES)[number]],
  }));
  return { value, readings };
}

/** A loss is nearly exponential in what is varied. Where either end is unknown, the first stands. */
function partWay(from: Share['estimate'], to: Share['estimate'] | undefined, way: number): Share['estimate'] {
  if (typeof from !== 'object' || typeof to !== 'object' || !from.reliable || !to.reliable) return from;
  const between = (a: number, b: number): number => (a > 0 && b > 0 ? a * (b / a) ** way : a + (b - a) * way);
  return { ...from, mean: between(from.mean, to.mean), halfWidth: between(from.halfWidth, to.halfWidth) };
}

/** A rising curve with a point at `shown`, to which its point at `found` was rounded. Card and chart both read that one. */
export function through(curve: Point[], found: number, shown: number): Point[] {
  const isShown = ({ value }: Point): boolean => Math.abs(value - shown) <= 1e-9 * Math.abs(shown);
  if (curve.some(isShown)) return curve.map((point) => (isShown(point) ? { ...point, value: shown } : point));
  const start = curve.find(({ value }) => value === found);
  if (!start) return curve;
  const beyond =
    shown < found ? curve.findLast(({ value }) => value < shown) : curve.find(({ value }) => value > shown);
  const way = beyond ? (shown - found) / (beyond.value - found) : 0;
  const readings = start.readings.map((one) => ({
    ...one,
    estimate: partWay(one.estimate, shareAt(beyond, one), way),
  }));
  const apart = curve.filter(({ value }) => value === found || (value - found) * (value - shown) > 0);
  return [...apart, { value: shown, readings }].sort((a, b) => a.value - b.value);
}
