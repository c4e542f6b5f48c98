/**
 * Estimates at one step from independent runs at the steps around it. The logarithm of a loss is nearly a straight
 * line along an axis, so a weighted regression lets every event count, wherever it was simulated.
 */
import { sumOf } from '../../numerics/sums.ts';
import { certain, type Estimate } from '../../simulation/estimates.ts';
import { mergeSizes } from '../../system/demand.ts';
import { type Mix, offeredErlangs } from '../../system/mix.ts';
import type { Limit } from '../goal.ts';
import type { Run } from './trials.ts';
import { assess, type Losses } from './assessment.ts';

/**
 * The line bends: over a change of d in the logarithm of the worst loss, its slope is taken to be uncertain by this
 * share of d. That covers Erlang's formula at usual limits, and makes distant runs count for little.
 */
const CURVATURE = 0.25;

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

/**
 * Each service's estimates at a step. One that has no line, such as a rare loss, is that of the nearest run.
 * Undefined if the worst loss has none.
 */
export function pooledAt<Service extends Losses>(
  step: number,
  runs: Run<Service>[],
  limits: Limit[],
): Service[] | undefined {
  const sorted = runs.toSorted((a, b) => Math.abs(a.step - step) - Math.abs(b.step - step));
  const worsts = sorted.map(({ services }) => assess(services, limits).worst);
  const [nearest, worst] = [sorted[0], worsts[0]];

  function line(service: number, metric: string): Estimate | undefined {
    const of = (run: Run<Service>): Estimate => run.services[service][metric as keyof Losses];
    const points = sorted.map((run, i) => {
      const { mean, halfWidth, reliable } = of(run);
      const distance = Math.log((worsts[i]?.mean ?? 0) / (worst?.mean ?? 0));
      const bend = CURVATURE * distance * Math.log(mean / of(nearest).mean);
      const noise = reliable && halfWidth > 0 ? halfWidth / mean : Infinity;
      return { x: run.step - step, y: Math.log(mean), halfWidth: Math.hypot(noise, bend) };
    });
    return intercept(points.filter(({ halfWidth }) => Number.isFinite(halfWidth)));
  }

  if (!worst || !line(worst.service, worst.limit)) return undefined;
  return nearest.services.map((own, k) => {
    const entries = Object.entries(own).map(([metric, estimate]) => {
      const pooled = line(k, metric);
      // A line that only distant runs carry says less than the nearest run's upper bound.
      const vague = !pooled || (!estimate.reliable && pooled.halfWidth > pooled.mean / 2);
      return [metric, vague ? estimate : pooled];
    });
    return Object.fromEntries(entries) as Service;
  });
}

/** Ripples of a smaller relative amplitude change the slope too little to matter. */
const RIPPLE = 0.4;
/** A ripple's period divides a common size. This many sizes are tried, and as many divisors. */
const PERIODS = 8;

/**
 * Whether the losses may fall in stairs as the capacity grows in steps of `unitsPerStep`, so that no line fits. They
 * do if nearly all customers hold multiples of one size. Without limits, the occupied units are compound Poisson, and
 * their distribution ripples at the period p by exp(−Σ a_j(1 − cos(2πj/p))), with a_j the Erlangs of size j.
 */
export function ripples({ services }: Mix, unitsPerStep: number): boolean {
  const erlangs = mergeSizes(
    services.flatMap(({ demand, ...service }) =>
      // A geometric demand has every size, and damps any ripple at least as well as its first.
      (demand.kind === 'table' ? demand.entries : [{ units: 1, probability: 1 }]).map(
        ({ units, probability }) => ({
          units,
          probability: probability * offeredErlangs([service]),
        }),
      ),
    ),
  );
  const amplitude = (period: number): number =>
    Math.exp(
      -sumOf(
        erlangs,
        ({ units, probability }) => probability * (1 - Math.cos((2 * Math.PI * units) / period)),
      ),
    );
  return erlangs
    .toSorted((a, b) => b.probability - a.probability)
    .slice(0, PERIODS)
    .flatMap(({ units }) => Array.from({ length: PERIODS }, (_, i) => units / (i + 1)))
    .some((period) => period > unitsPerStep && amplitude(period) > RIPPLE);
}
