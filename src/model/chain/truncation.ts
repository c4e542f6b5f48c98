/**
 * Decides which states matter. Each level gets an allowance: the share of its probability that may be cut
 * from the ends of its range of r. Allowances are set against the smallest metric, not against 1, so a
 * blocking probability of 1e-22 keeps its digits.
 */
import { LevelSums } from '../approximate/level-sums.ts';
import { TINY } from '../numerics/kernels/kernels.ts';
import { sumOf } from '../numerics/sums.ts';
import { fillValleys } from '../numerics/valleys.ts';
import { completeMetrics, type ServiceMeans } from '../system/metrics.ts';
import type { Mix, Service } from '../system/mix.ts';
import { admittedServices, type Profile } from '../system/profile.ts';
import { isSystem } from '../system/system.ts';
import { type LevelMeans, type ServiceLevel, summarise, type Summary } from './level-means.ts';
import { StateSpace } from './state-space.ts';

/** The levels left out at either end may each take this share of the error. Their tails fall off fast. */
const END_LEVEL_SHARE = 1 / 4;

/** However rare a level is, it keeps all but this share of itself, so that its flows still have the right size. */
const MAX_ALLOWANCE = 0.01;

/** Smaller metrics than this are not held to a relative error, as the states behind them underflow. */
export const LEAST_METRIC = 1e-280;

/** How a solution differed from the forecast, for levels `first`, `first` + 1, … */
export interface Calibration {
  first: number;
  /** log of (found ÷ forecast) ratio between a level's probability and that of the level below. */
  logGrowth: number[];
  /** The most by which a state of the level, as a rule at its ends, outweighed the share that its window was cut by. */
  excess: number[];
  /** Found ÷ forecast for the smallest metric, if that is below 1. */
  smallest: number;
}

export interface Truncation {
  first: number;
  /** For levels `first`, `first` + 1, … */
  allowances: Float64Array;
  /** No r above this can be reached. */
  ceiling: number;
}

function nearest(values: number[], index: number): number {
  return values[Math.max(0, Math.min(values.length - 1, index))];
}

/** The levels up to `top` as they would be if r were distributed as C_n within each. */
export function forecastLevels(mix: Mix, { profile, levels, weights }: LevelSums, top: number): LevelMeans[] {
  const services = admittedServices(profile, mix);
  const forecast: LevelMeans[] = [];
  for (let n = 0, logMass = 0; n <= top; n++) {
    const below = levels[Math.max(0, n - 1)].services;
    // prettier-ignore
    let holders = 0, arriving = 0, leaving = 0;
    for (let k = 0; k < services.length; k++) {
      const { arrivalRate, serviceRate, signalRate, guard } = services[k];
      holders += weights[k] * below[k].fits;
      arriving += arrivalRate * (guard ? below[k].admits : below[k].fits);
      leaving += weights[k] * (serviceRate * below[k].fits + signalRate * below[k].lostAfterFit);
    }
    if (n > 0)
      logMass +=
        levels[n].logWeight -
        levels[n - 1].logWeight +
        Math.log(leaving > 0 ? Math.max(TINY, arriving / leaving) : TINY);

    const own: ServiceLevel[] = [];
    for (let k = 0; k < services.length; k++) {
      const { admits, refuses, fits, misfit } = levels[n].services[k];
      const scale = holders > 0 ? (n * weights[k]) / holders : 0;
      const guarded = !!services[k].guard;
      own.push({
        admits: guarded ? admits : fits,
        refuses: guarded ? refuses : misfit,
        customers: scale * below[k].fits,
        lost: scale * below[k].lostAfterFit,
        occupied: services.length > 1 ? scale * below[k].granted : levels[n].occupied,
      });
    }
    forecast.push({ customers: n, logMass, services: own });
  }
  return forecast;
}

/** The least that any metric asks of the probabilities: an error of this size could change it wholly. */
function smallestMetric(means: ServiceMeans[]): number {
  let smallest = 1;
  for (const { blocking, accepted, signalLoss, meanCustomers, meanOccupied } of means) {
    const busy = Math.min(1, meanCustomers);
    for (const size of [blocking, signalLoss * busy, busy, meanOccupied, means.length > 1 ? accepted : 1]) {
      if (size > TINY && size < smallest) smallest = size;
    }
  }
  return smallest;
}

/**
 * By how much an error in the states can be magnified in the metrics. Without terminations the chain is
 * reversible and errors cancel. Where most customers are terminated, probability circulates through
 * hundreds of levels and errors add up along the way. The form is fitted to such systems, not derived.
 */
export function magnification(services: Service[], means: ServiceMeans[]): number {
  const circulation = sumOf(
    services,
    (service, k) => completeMetrics(service, means[k]).termination ** 2 * means[k].meanCustomers,
  );
  return 1 + circulation / 2;
}

function corrected(
  servers: number,
  forecast: LevelMeans[],
  calibration: Pick<Calibration, 'first' | 'logGrowth'> | undefined,
): Summary {
  if (!calibration) return summarise(servers, forecast);
  let correction = 0;
  const levels = forecast.map(({ customers, logMass, services }) => {
    if (customers > 0) correction += nearest(calibration.logGrowth, customers - calibration.first);
    return { customers, logMass: logMass + correction, services };
  });
  return summarise(servers, levels);
}

/** Compares a solution with its forecast. */
export function calibrate(
  mix: Mix,
  forecast: LevelMeans[],
  { windows, profile, truncation, x, c }: StateSpace,
  levels: LevelMeans[],
  found: Summary,
): Calibration {
  const { f64 } = profile.arena;
  const first = levels[0].customers;
  const logGrowth = [0];
  for (let k = 1, n = first + 1; k < levels.length && n < forecast.length; k++, n++) {
    const growth = levels[k].logMass > -Infinity ? levels[k].logMass - levels[k - 1].logMass : Math.log(TINY);
    logGrowth.push(growth - (forecast[n].logMass - forecast[n - 1].logMass));
  }
  logGrowth[0] = logGrowth[1] ?? 0;
  const excess = windows.map(({ start, count, endShares }) => {
    const last = start + count - 1;
    return Math.max(
      1,
      (f64[x + start] * f64[c + start]) / endShares[0],
      (f64[x + last] * f64[c + last]) / endShares[1],
    );
  });
  // For the paper's system the forecast is the new approximation, which is close enough.
  if (isSystem(mix)) return { first, logGrowth, excess, smallest: 1 };
  // A guard can make states far likelier than C_n has them, also beyond a gap in r, where no end shows it.
  for (let k = 0; k < windows.length && mix.services.some(({ guard }) => guard); k++) {
    const { start, count } = windows[k];
    for (let i = x + start; i < x + start + count; i++) if (f64[i] > excess[k]) excess[k] = f64[i];
  }
  const expected = corrected(mix.servers, forecast, { first, logGrowth }).means;
  // A loss that can happen below the ceiling but was not found lies in states that were cut.
  const missed = profile.services.some(
    ({ misfit, sizes }, k) =>
      found.means[k].signalLoss === 0 &&
      expected[k].signalLoss > 0 &&
      f64[misfit + Math.max(0, truncation.ceiling - sizes[0])] > 0,
  );
  return {
    first,
    logGrowth,
    excess,
    smallest: missed ? 0 : Math.min(1, smallestMetric(found.means) / smallestMetric(expected)),
  };
}

/** A truncation that is forecast to change no metric by more than the relative `error`. */
export function planTruncation(
  mix: Mix,
  profile: Profile,
  forecast: LevelMeans[],
  error: number,
  calibration: Calibration | undefined,
): Truncation {
  const services = admittedServices(profile, mix);
  const { means, masses } = corrected(mix.servers, forecast, calibration);
  const smallest = Math.max(LEAST_METRIC, smallestMetric(means) * (calibration?.smallest ?? 1));
  const budget = (error / magnification(services, means)) * smallest;

  // A level also matters as the one that customers of the level above pass through when they let go.
  const importance = (n: number): number => Math.max(masses[n], masses[n + 1] ?? 0);
  let first = 0;
  let last = masses.length - 1;
  while (first < last && !(importance(first) > END_LEVEL_SHARE * budget)) first++;
  while (last > first && !(importance(last) > END_LEVEL_SHARE * budget)) last--;
  const allowances = new Float64Array(last + 1 - first);
  for (let n = first; n <= last; n++) allowances[n - first] = importance(n);
  fillValleys(allowances);
  for (let i = 0; i < allowances.length; i++) {
    const excess = calibration ? nearest(calibration.excess, first + i - calibration.first) : 1;
    allowances[i] = Math.min(MAX_ALLOWANCE, budget / (allowances.length * allowances[i] * excess));
  }

  return { first, allowances, ceiling: ceilingOf(mix, profile) };
}

/** Only a signal that changes a customer's size leads beyond the guards. */
export function ceilingOf({ services }: Mix, profile: Profile): number {
  const reach = profile.services.map(({ index, limit, sizes }) =>
    services[index].signalRate > 0 && sizes.length > 1 ? profile.capacity : limit,
  );
  return Math.max(...reach);
}

/** Whether `have` keeps every state that `need` keeps, and none that is out of reach. */
export function covers(have: Truncation, need: Truncation): boolean {
  const shift = need.first - have.first;
  for (let i = 0; i < need.allowances.length; i++)
    if (!(have.allowances[shift + i] <= need.allowances[i])) return false;
  return have.ceiling === need.ceiling;
}

/** Keeps every state up to the ceiling of `a` that either keeps, and what the systems between the two would. */
export function unite(a: Truncation, b: Truncation): Truncation {
  const first = Math.min(a.first, b.first);
  const end = Math.max(a.first + a.allowances.length, b.first + b.allowances.length);
  const strictness = new Float64Array(end - first).map(
    (_, i) => 1 / Math.min(a.allowances[first + i - a.first] ?? 1, b.allowances[first + i - b.first] ?? 1),
  );
  fillValleys(strictness);
  return { first, allowances: strictness.map((value) => (1 - Number.EPSILON) / value), ceiling: a.ceiling };
}
