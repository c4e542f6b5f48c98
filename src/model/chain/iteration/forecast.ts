/**
 * A cheap forecast of the levels' probabilities and means, from which the truncation is planned before anything is
 * solved. Each solution then calibrates it for the next round or solve.
 */
import { admittedServices } from '../../approximate/demand-tables.ts';
import type { LevelSums } from '../../approximate/level-sums.ts';
import { TINY } from '../../numerics/kernels/kernels.ts';
import type { ServiceMeans } from '../../system/metrics.ts';
import { idleSources, type Mix, offeredShares } from '../../system/mix.ts';
import { isSystem } from '../../system/system.ts';
import type { Task } from '../../task.ts';
import { imbalancesOf, largest, weightsFrom } from '../service-weights.ts';
import { type LevelMeans, type ServiceLevel, summarise, type Summary } from './level-means.ts';
import type { StateSpace } from './state-space.ts';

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

/** The value at this index, or at the nearer end. */
export function nearest(values: number[], index: number): number {
  return values[Math.max(0, Math.min(values.length - 1, index))];
}

/** The levels as they would be if r were distributed as C_n within each. */
export function* forecastLevels(mix: Mix, sums: LevelSums): Task<LevelMeans[]> {
  return levelsUpTo(yield* sums.cover(mix), mix, sums);
}

function levelsUpTo(top: number, mix: Mix, { tables, levels, weights }: LevelSums): LevelMeans[] {
  const services = admittedServices(tables, mix);
  const forecast: LevelMeans[] = [];
  for (let n = 0, logMass = 0; n <= top; n++) {
    const below = levels[Math.max(0, n - 1)].services;
    // prettier-ignore
    let holders = 0, arriving = 0, leaving = 0;
    for (let k = 0; k < services.length; k++) {
      const { arrivalRate, serviceRate, signalRate, guard } = services[k];
      holders += weights[k] * below[k].fits;
      arriving += arrivalRate * idleSources(services[k], n - 1) * (guard ? below[k].admits : below[k].fits);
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
    forecast.push({ customers: n, logMass, idle: idleSources(services[0], n), services: own });
  }
  return forecast;
}

/** The forecast is itself only good to about this imbalance, which it usually reaches in a few of these steps. */
const FORECAST_IMBALANCE = 0.03;
const FORECAST_STEPS = 30;

/**
 * For a cold start: the logarithms of the weights that conserve the services in the forecast. The offered shares can be
 * wrong by many orders, where a guard shuts a service out of a busy system.
 */
export function* forecastWeights(mix: Mix, sums: LevelSums): Task<number[]> {
  const services = admittedServices(sums.tables, mix);
  let weights = offeredShares(services);
  for (let step = 0; step < FORECAST_STEPS; step++) {
    sums.follow(weights, 0);
    const { means } = summarise(mix.servers, yield* forecastLevels(mix, sums));
    const imbalances = imbalancesOf(services, means);
    if (largest(imbalances) < FORECAST_IMBALANCE) break;
    weights = weightsFrom(weights.map((weight, k) => Math.log(weight) + imbalances[k]));
  }
  return weights.map(Math.log);
}

/** The least that any metric asks of the probabilities: an error of this size could change it wholly. */
export function smallestMetric(means: ServiceMeans[]): number {
  let smallest = 1;
  for (const { blocking, accepted, signalLoss, meanCustomers, meanOccupied } of means) {
    const busy = Math.min(1, meanCustomers);
    for (const size of [blocking, signalLoss * busy, busy, meanOccupied, means.length > 1 ? accepted : 1]) {
      if (size > TINY && size < smallest) smallest = size;
    }
  }
  return smallest;
}

/** The forecast with each level's probability calibrated. */
export function corrected(
  servers: number,
  forecast: LevelMeans[],
  calibration: Pick<Calibration, 'first' | 'logGrowth'> | undefined,
): Summary {
  if (!calibration) return summarise(servers, forecast);
  let correction = 0;
  const levels = forecast.map(({ customers, logMass, idle, services }) => {
    if (customers > 0) correction += nearest(calibration.logGrowth, customers - calibration.first);
    return { customers, logMass: logMass + correction, idle, services };
  });
  return summarise(servers, levels);
}

/** Compares a solution with its forecast. */
export function calibrate(
  mix: Mix,
  forecast: LevelMeans[],
  { windows, tables, truncation, x, c }: StateSpace,
  levels: LevelMeans[],
  found: Summary,
): Calibration {
  const { f64 } = tables.arena;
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
  const missed = tables.services.some(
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
