/** Conditions that every system meeting a goal obeys. They follow from conservation, without any solving. */
import { demandEntries, type DemandEntry } from '../system/demand.ts';
import type { System } from '../system/system.ts';
import { type Goal, percent } from './goal.ts';

/** Keeps a bound that holds with equality from excluding its own case by rounding. */
const SLACK = 1 - 1e-9;

/** The largest π_s that the termination limit allows, as termination = γπ_s / (μ + γπ_s). */
function maxSignalLoss({ serviceRate, signalRate }: System, { maxTermination }: Goal): number {
  if (signalRate === 0 || maxTermination === 1) return 1;
  return Math.min(1, (serviceRate * maxTermination) / (signalRate * (1 - maxTermination)));
}

/** The least N̄ that meets the goal, from λ(1 − π_B) = N̄(μ + γπ_s). */
export function leastCustomers(system: System, goal: Goal): number {
  const departureRate = system.serviceRate + system.signalRate * maxSignalLoss(system, goal);
  return (SLACK * system.arrivalRate * (1 - goal.maxBlocking)) / departureRate;
}

/** The least R̄ that meets the goal: units are let go at rate R̄(μ + γ), and as many are taken up. */
export function leastOccupied(system: System, goal: Goal): number {
  const { arrivalRate: λ, serviceRate: μ, signalRate: γ } = system;
  const entries = demandEntries(system.demand, system.capacity);
  const byArrivals = λ * unitsOfSmallest(entries, 1 - goal.maxBlocking);
  const bySignals =
    γ * leastCustomers(system, goal) * unitsOfSmallest(entries, 1 - maxSignalLoss(system, goal));
  return (SLACK * (byArrivals + bySignals)) / (μ + γ);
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

/** Why demands above the capacity alone break the goal, at any load; undefined if they do not. */
export function oversizeReason(system: System, goal: Goal): string | undefined {
  if (system.demand.kind === 'geometric') return undefined;
  const above = system.demand.entries.filter((entry) => entry.units > system.capacity);
  const share = above.reduce((sum, entry) => sum + entry.probability, 0);
  const cause = `${percent(share)} of demands are larger than ${system.capacity.toLocaleString('en-US')} units and never fit`;
  if (SLACK * share > goal.maxBlocking) return `${cause}, which alone breaks the blocking limit.`;
  const someFit = above.length < system.demand.entries.length;
  if (someFit && SLACK * share > maxSignalLoss(system, goal)) {
    return `${cause}, so signals alone break the termination limit.`;
  }
  return undefined;
}
