/**
 * Decides which states matter. Each level gets an allowance: the share of its probability that may be cut
 * from the ends of its range of r. Allowances are set against the smallest metric, not against 1, so a
 * blocking probability of 1e-22 keeps its digits.
 */
import type { LevelSum } from '../approximate/level-sums.ts';
import { TINY } from '../numerics/convolution.ts';
import { fillValleys } from '../numerics/valleys.ts';
import type { Metrics } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import { type LevelMeans, summarise } from './level-means.ts';

/** What a solution found that the forecast did not know, for levels `first`, `first` + 1, … */
export interface Experience {
  first: number;
  /** log of (found ÷ forecast) ratio between a level's probability and that of the level below. */
  logGrowth: number[];
  /** The most by which a state at the ends of the level outweighed its share of C_n. */
  excess: number[];
}

export interface Truncation {
  first: number;
  /** For levels `first`, `first` + 1, … */
  allowances: Float64Array;
}

/** The ratio of the probabilities of levels n and n − 1, if r were distributed as C_n within each. */
function logGrowth(system: System, sums: LevelSum[], n: number): number {
  const departure = system.serviceRate + system.signalRate * lossAt(sums, n);
  return sums[n].logWeight - sums[n - 1].logWeight + Math.log(system.arrivalRate / departure);
}

function lossAt(sums: LevelSum[], n: number): number {
  return n > 0 && sums[n - 1].fits > 0 ? sums[n - 1].both / sums[n - 1].fits : 0;
}

function nearest(values: number[], index: number): number {
  return values[Math.max(0, Math.min(values.length - 1, index))];
}

/** Compares a solution with the forecast. `ends` is the larger x at the two ends of each level. */
export function learn(system: System, sums: LevelSum[], levels: LevelMeans[], ends: number[]): Experience {
  const surprise = levels
    .slice(1)
    .map(({ logMass, customers }, k) => logMass - levels[k].logMass - logGrowth(system, sums, customers));
  return {
    first: levels[0].customers,
    logGrowth: [surprise[0] ?? 0, ...surprise],
    excess: ends.map((x) => Math.max(1, x)),
  };
}

/**
 * By how much an error in the states can be magnified in the metrics. Without terminations the chain is
 * reversible and errors cancel. Where most customers are terminated, probability circulates through
 * hundreds of levels and errors add up along the way. The form is fitted to such systems, not derived.
 */
export function magnification({ termination, meanCustomers }: Metrics): number {
  return 1 + (termination ** 2 * meanCustomers) / 2;
}

/** A truncation that is forecast to change no metric by more than the relative `error`. */
export function planTruncation(
  system: System,
  sums: LevelSum[],
  top: number,
  error: number,
  experience: Experience | undefined,
): Truncation {
  const forecast: LevelMeans[] = [];
  for (let n = 0, logMass = 0; n <= top; n++) {
    if (n > 0) logMass += logGrowth(system, sums, n);
    if (n > 0 && experience) logMass += nearest(experience.logGrowth, n - experience.first);
    const { fits, misfit, occupied } = sums[n];
    forecast.push({ customers: n, logMass, fits, misfit, occupied, loss: lossAt(sums, n) });
  }
  const { metrics, masses } = summarise(system, forecast);
  const busy = Math.min(1, metrics.meanCustomers);
  const sizes = [metrics.blocking, metrics.signalLoss * busy, busy, Math.min(1, metrics.meanOccupied)];
  const budget = (error / magnification(metrics)) * Math.min(...sizes.filter((size) => size > TINY));

  // A level also matters as the one that customers of the level above pass through when they let go.
  const weights = masses.map((mass, n) => Math.max(mass, masses[n + 1] ?? 0));
  const first = weights.findIndex((weight) => weight > budget / 4);
  const last = weights.findLastIndex((weight) => weight > budget / 4);
  const kept = Float64Array.from(weights.slice(first, last + 1));
  fillValleys(kept);
  const allowances = kept.map((weight, i) => {
    const excess = experience ? nearest(experience.excess, first + i - experience.first) : 1;
    return Math.min(0.01, budget / (kept.length * weight * excess));
  });
  return { first, allowances };
}

/** Whether `have` keeps every state that `need` keeps. */
export function covers(have: Truncation, need: Truncation): boolean {
  return need.allowances.every((allowance, i) => have.allowances[need.first + i - have.first] <= allowance);
}

/** Keeps every state that either keeps, and what the systems between the two would. */
export function unite(a: Truncation, b: Truncation): Truncation {
  const first = Math.min(a.first, b.first);
  const end = Math.max(a.first + a.allowances.length, b.first + b.allowances.length);
  const strictness = Float64Array.from(
    { length: end - first },
    (_, i) => 1 / Math.min(a.allowances[first + i - a.first] ?? 1, b.allowances[first + i - b.first] ?? 1),
  );
  fillValleys(strictness);
  return { first, allowances: strictness.map((value) => (1 - Number.EPSILON) / value) };
}
