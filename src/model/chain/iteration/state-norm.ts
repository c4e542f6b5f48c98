import { fillValleys } from '../../numerics/valleys.ts';
import type { Mix } from '../../system/mix.ts';
import { admittedServices } from '../../approximate/demand-tables.ts';
import { Balance } from './balance.ts';
import { LEAST_METRIC, summarise, type Summary } from './level-means.ts';
import { measureLevels } from './measure.ts';

/** The effects are four sums of about 1 each, so with this factor a uniform relative change has about its own norm. */
const NORM_SCALE = 1 / 4;

/**
 * Fills `norm` with the relative change in the metrics that a change of each x_n(r) could cause. Convergence is
 * judged in this norm, because an absolute residual says nothing about a metric of 1e-20. Returns the
 * distribution of the present x, which the norm is made for.
 */
export function makeNorm(norm: number, balance: Balance, mix: Mix): Summary {
  const levels = measureLevels(balance);
  const summary = summarise(mix.servers, levels);
  const { means, masses, seen } = summary;
  const { space, upward, unitRate } = balance;
  const { windows, x, c, tables } = space;
  const { f64, kernels } = tables.arena;
  const services = admittedServices(tables, mix);
  const several = services.length > 1;
  const per = means.map(({ blocking, accepted, meanCustomers, signalLoss }) => ({
    blocked: inverse(blocking),
    // Alone, a service is conserved whatever the error. In a mix, its weight rests on these two.
    accepted: several ? inverse(accepted) : 0,
    customer: inverse(meanCustomers),
    lost: inverse(signalLoss * meanCustomers),
  }));

  const shares = new Float64Array(levels.length);
  for (let k = 0; k < levels.length; k++) {
    // In shares of the time, and of the arrivals.
    let most = 1;
    let mostSeen = 1;
    for (let s = 0; s < per.length; s++) {
      const { refuses, admits, customers, lost } = levels[k].services[s];
      const blocked = levels[k].customers === mix.servers ? 1 : refuses;
      most = Math.max(most, customers * per[s].customer, lost * per[s].lost);
      mostSeen = Math.max(mostSeen, blocked * per[s].blocked, admits * per[s].accepted);
    }
    shares[k] = Math.max(masses[k] * most, seen[k] * mostSeen);
  }
  fillValleys(shares);

  for (let k = 0; k < windows.length; k++) {
    const { start, low, count } = windows[k];
    const effect = norm + start;
    // An error spreads through the level's own mass, and through the flows that set the masses of the others.
    const share = NORM_SCALE * shares[k];
    const mass = NORM_SCALE * masses[k];
    for (let s = 0; s < per.length; s++) {
      const { refuses, admits } = tables.services[s];
      kernels.combine(
        effect,
        s === 0 ? share : 1,
        s === 0 ? tables.ones : effect,
        NORM_SCALE * seen[k] * per[s].blocked,
        refuses + low,
        count,
      );
      if (several) kernels.combine(effect, 1, effect, mass * per[s].accepted, admits + low, count);
    }
    kernels.multiply(effect, 1, effect, c + start, count);
    const shareAbove = k + 1 < windows.length ? NORM_SCALE * shares[k + 1] : 0;
    kernels.combine(
      effect,
      1,
      effect,
      Math.max(share, shareAbove) * inverse(balance.rising(k)),
      upward + start,
      count,
    );
    for (let s = 0; s < per.length; s++) {
      const { loses, falls } = space.services[s];
      const ofFalling = share * (services[s].signalRate / unitRate) * inverse(balance.falling(k));
      kernels.combine(effect, 1, effect, mass * per[s].lost + ofFalling, loses + start, count);
      if (several) kernels.combine(effect, 1, effect, mass * per[s].customer, falls + start, count);
    }
    // x can span many orders, so each change counts relative to it. The norm is Euclidean, hence the root.
    kernels.multiply(effect, 1, effect, x + start, count);
    if (several) fillValleys(f64, effect, effect + count);
  }
  kernels.squareRoot(norm, space.length);
  kernels.divide(norm, norm, x, space.length);
  return summary;
}

function inverse(value: number): number {
  return value > LEAST_METRIC ? 1 / value : 0;
}
