/**
 * Estimates at one step from independent runs at the steps around it. The logarithm of a loss is nearly a straight
 * line along an axis, so a weighted regression lets every event count, wherever it was simulated.
 */
import { sumOf } from '../../numerics/sums.ts';
import { certain, type Estimate } from '../../simulation/estimates.ts';
import type { Bound } from '../limits.ts';
import { assess, estimateOf, type Losses, readingsOf } from './assessment.ts';
import type { Run } from './trials.ts';

/**
 * The line bends: over a change of d in the logarithm of the worst loss, its slope is taken to be uncertain by this
 * share of d. That covers Erlang's formula at usual limits, and makes distant runs count for little.
 */
const CURVATURE = 0.25;

/** Beyond this change in the logarithm, a loss may level off. Such runs are left out if they contradict the line. */
const FAR = 1;

/** The line's value at x = 0, by weighted least squares; undefined if the points give none, or contradict it. */
function intercept(points: { x: number; y: number; halfWidth: number }[]): Estimate | undefined {
  if (points.length < 2) return undefined;
  const sum = (term: (x: number, y: number) => number): number =>
    sumOf(points, ({ x, y, halfWidth }) => term(x, y) / halfWidth ** 2);
  const weight = sum(() => 1);
  const [meanX, meanY] = [sum((x) => x) / weight, sum((_, y) => y) / weight];
  const spread = sum((x) => (x - meanX) ** 2);
  const slope = sum((x, y) => (x - meanX) * (y - meanY)) / spread;
  // A half-width is two standard errors. Chance must hardly ever exceed this χ², as giving up costs several runs.
  const chiSquared = 4 * sum((x, y) => (y - meanY - slope * (x - meanX)) ** 2);
  if (chiSquared > 16 + 2 * (points.length - 2)) return undefined;
  const mean = Math.exp(meanY - slope * meanX);
  return { ...certain(mean), halfWidth: mean * Math.sqrt(1 / weight + meanX ** 2 / spread) };
}

/** Pools one estimate, which `of` picks from a run's. One that has no line, such as a rare loss, is the nearest run's. */
type Pool = (of: (services: Losses[]) => Estimate) => Estimate;

/** How to pool at a step, from runs that were simulated. Undefined if the worst loss has no line. */
export function poolAt(step: number, runs: Run<Losses>[], bounds: Bound[]): Pool | undefined {
  const sorted = runs.toSorted((a, b) => Math.abs(a.step - step) - Math.abs(b.step - step));
  const worsts = sorted.map(({ services }) => assess(readingsOf(services, bounds)).worst);
  const [nearest, worst] = [sorted[0], worsts[0]];

  function line(of: Parameters<Pool>[0]): Estimate | undefined {
    const points = sorted.map((run, i) => {
      const { mean, halfWidth, reliable } = of(run.services);
      const change = Math.log(mean / of(nearest.services).mean);
      // The worst loss may hardly change along the axis, as an outage does with the capacity.
      const distance = Math.max(Math.abs(Math.log((worsts[i]?.mean ?? 0) / worst!.mean)), Math.abs(change));
      const noise = reliable && halfWidth > 0 ? halfWidth / mean : Infinity;
      const error = Math.hypot(noise, CURVATURE * distance * change);
      return { x: run.step - step, y: Math.log(mean), halfWidth: error, distance };
    });
    const usable = points.filter(({ halfWidth }) => Number.isFinite(halfWidth));
    return intercept(usable) ?? intercept(usable.filter(({ distance }) => distance < FAR));
  }

  if (!worst || !line((services) => estimateOf(services, worst.reading))) return undefined;
  return (of) => {
    const [pooled, own] = [line(of), of(nearest.services)];
    // A line that only distant runs carry says less than the nearest run's upper bound.
    return !pooled || (!own.reliable && pooled.halfWidth > pooled.mean / 2) ? own : pooled;
  };
}

/** Each service's estimates at a step; undefined if the worst loss has no line. */
export function pooledAt<Service extends Losses>(
  step: number,
  runs: Run<Service>[],
  bounds: Bound[],
): Service[] | undefined {
  const pool = poolAt(step, runs, bounds);
  if (!pool) return undefined;
  return runs[0].services.map((own, k) => {
    const metrics = Object.keys(own) as (keyof Losses)[];
    return Object.fromEntries(metrics.map((metric) => [metric, pool((all) => all[k][metric]!)])) as Service;
  });
}
