/**
 * Conditions that every system meeting a goal obeys. They follow from conservation, without any solving.
 * The chain of a mix conserves units only in sum, so for it the bound on units is a place to start, not a proof.
 * They do not allow for pre-emption either. A mix with it has no chain, and they only tell its simulation where to start.
 */
import { findRoot } from '../numerics/root.ts';
import { sumOf } from '../numerics/sums.ts';
import { demandEntries, type DemandEntry, totalProbability } from '../system/demand.ts';
import { EAGER } from '../system/methods.ts';
import { hasSources, type Mix, type Service } from '../system/mix.ts';
import { PARAMETER_RANGES } from '../system/parameters.ts';
import { clamp, mixAt } from './axis.ts';
import { type Limit, type Loss, type Varied } from './goal.ts';
import { amount, forService, percent, phrase, type Phrase, type Terms } from './reason.ts';

/** The most units, and the most servers. */
export const LARGEST = PARAMETER_RANGES.capacity.max;

/** Keeps a bound that holds with equality from excluding its own case by rounding. */
const SLACK = 1 - 1e-9;

/** The largest π_s that the termination limit allows, as termination = γπ_s / (μ + γπ_s). */
function maxSignalLoss({ serviceRate, signalRate }: Service, { maxTermination }: Limit): number {
  if (signalRate === 0 || maxTermination === 1) return 1;
  return Math.min(1, (serviceRate * maxTermination) / (signalRate * (1 - maxTermination)));
}

/** The rate of attempts at the blocking limit, if customers leave at this rate. A blocked source stays idle, and tries again. */
function attemptRate(
  { arrivalRate, sources }: Service,
  { maxBlocking }: Limit,
  departureRate: number,
): number {
  if (sources === undefined) return arrivalRate;
  return (sources * arrivalRate * departureRate) / (departureRate + arrivalRate * (1 - maxBlocking));
}

/** From attempts × (1 − π_B) = N̄(μ + γπ_s). */
function leastOwnCustomers(service: Service, limit: Limit): number {
  const departureRate = service.serviceRate + service.signalRate * maxSignalLoss(service, limit);
  return (SLACK * attemptRate(service, limit, departureRate) * (1 - limit.maxBlocking)) / departureRate;
}

/** The least N̄ that meets the goal. */
export function leastCustomers({ services }: Mix, limits: Limit[]): number {
  return sumOf(services, (service, k) => leastOwnCustomers(service, limits[k]));
}

/** The least R̄ that meets the goal: units are let go at rate R̄(μ + γ), and as many are taken up. */
export function leastOccupied({ services, capacity }: Mix, limits: Limit[]): number {
  return sumOf(services, (service, k) => {
    const { serviceRate: μ, signalRate: γ } = service;
    const entries = demandEntries(service.demand, capacity);
    const byArrivals =
      attemptRate(service, limits[k], μ) * unitsOfSmallest(entries, 1 - limits[k].maxBlocking);
    const bySignals =
      γ *
      leastOwnCustomers(service, limits[k]) *
      unitsOfSmallest(entries, 1 - maxSignalLoss(service, limits[k]));
    return (SLACK * (byArrivals + bySignals)) / (μ + γ);
  });
}

/** Units granted for each request, if only the smallest `share` of the demands are. */
function unitsOfSmallest(entries: DemandEntry[], share: number): number {
  let units = 0;
  let left = share;
  for (const entry of entries) {
    units += entry.units * Math.min(left, entry.probability);
    left = Math.max(0, left - entry.probability);
  }
  return units;
}

/** The least size that all but this share of the demands keep within. */
function sizeCovering(entries: DemandEntry[], share: number): number {
  let above = 0;
  return entries.findLast(({ probability }) => SLACK * (above += probability) > share)?.units ?? 0;
}

/** For each service, the capacities below which demands that never fit alone break a limit, at any load. */
function oversizeBounds({ services, capacity }: Mix, limits: Limit[]): Record<Loss, number>[] {
  return services.map((service, k) => {
    const entries = demandEntries(service.demand, capacity);
    const { maxBlocking } = limits[k];
    const guard = service.guard ?? 0;
    // With no limit on blocking, a service may never be admitted, and then it has no terminations.
    const absent = maxBlocking === 1;
    return {
      blocking: maxBlocking < 1 ? sizeCovering(entries, maxBlocking) + guard : 0,
      termination: absent ? 0 : sizeCovering(entries, maxSignalLoss(service, limits[k])),
    };
  });
}

/** Why demands above the capacity alone break the goal, at any load; undefined if they do not. */
export function oversizeReason(mix: Mix, limits: Limit[], terms: Terms): Phrase | undefined {
  for (const [k, bounds] of oversizeBounds(mix, limits).entries()) {
    const { demand, guard = 0 } = mix.services[k];
    const cause = (room: number): Phrase => {
      const share = totalProbability(demandEntries(demand, mix.capacity).filter(({ units }) => units > room));
      return phrase`${percent(share)} of demands${forService(mix, k)} are larger than ${amount(Math.max(0, room), terms)}`;
    };
    if (bounds.blocking > mix.capacity) {
      const fate = guard > 0 ? ', all that the guard leaves' : ' and never fit';
      return phrase`${cause(mix.capacity - guard)}${fate}, which alone breaks the blocking limit.`;
    }
    if (bounds.termination > mix.capacity)
      return phrase`${cause(mix.capacity)} and never fit, so ${terms.signals} alone break the termination limit.`;
  }
  return undefined;
}

/** The least capacity that could meet the goal, for a mix that has the largest. */
export function leastCapacity(largest: Mix, limits: Limit[]): number {
  return Math.max(leastOccupied(largest, limits), ...oversizeBounds(largest, limits).flatMap(Object.values));
}

/** The most traffic that could meet the goal. With sources it is sought from `min` to `max`. */
export function mostTraffic(
  mix: Mix,
  varied: Varied,
  limits: Limit[],
  { min, max }: { min: number; max: number },
): number {
  function roomAt(value: number): number {
    const at = mixAt(mix, varied, value);
    return Math.min(mix.servers / leastCustomers(at, limits), mix.capacity / leastOccupied(at, limits));
  }
  // With Poisson arrivals both needs grow in proportion to the traffic. With sources they only grow.
  if (!hasSources(mix.services)) return roomAt(1);
  if (roomAt(max) >= 1) return max;
  if (roomAt(min) <= 1) return min;
  const logRoom = (log: number): number => Math.log(roomAt(min * Math.exp(log)));
  return min * Math.exp(findRoot(logRoom, 0, Math.log(max / min), 1e-12));
}

/** More load than this changes little. A search starts here if sources fit at any load, and may go on beyond it. */
export function saturatingLoad({ services }: Mix): number {
  const loads = services.map(({ arrivalRate, serviceRate, sources }) =>
    sources === undefined ? Infinity : (EAGER * serviceRate) / arrivalRate,
  );
  return clamp(Math.max(...loads), PARAMETER_RANGES.load.min, PARAMETER_RANGES.load.max);
}
