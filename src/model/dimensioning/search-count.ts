/**
 * The smallest capacity or number of servers that meets a goal.
 *
 * Neither metric is monotone in either, so the search counts upward from a bound below which no value can
 * succeed. Only where that takes too long does it leap and bisect, and then it says so.
 */
import { demandEntries } from '../system/demand.ts';
import { PARAMETER_RANGES } from '../system/parameters.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { leastCustomers, leastOccupied, oversizeReason } from './bounds.ts';
import { type Dimensioning, type Goal, percent, rounded, type Trial } from './goal.ts';
import type { Probe, Prober } from './prober.ts';

/** The work allowed to counting upward, a few seconds; and a quarter of it to each look around an answer. */
export const COUNTING_BUDGET = 2.5e9;
const LARGEST = PARAMETER_RANGES.capacity.max;

export function* searchCount(prober: Prober, budget: number): Task<Dimensioning, Trial> {
  const { system, goal } = prober;
  const start = goal.vary === 'capacity' ? leastCapacity(system, goal) : leastServers(system, goal);
  if (typeof start === 'string') return { value: null, reason: start };

  let probe = yield* prober.probe(start);
  const settled = (p: Probe): boolean => p.meetsGoal || p.value === LARGEST || isSaturated(prober, p);
  while (!settled(probe) && prober.work < budget) probe = yield* prober.probe(probe.value + 1);

  let exhaustive = true;
  if (!settled(probe)) {
    const counted = probe.value;
    // Termination rises with N, so among servers the leaps aim for the blocking limit alone.
    const aim = (p: Probe): boolean =>
      goal.vary === 'servers' ? !p.broken.includes('blocking') : p.meetsGoal;
    probe = yield* leap(prober, probe, (p) => aim(p) || settled(p));
    let value = probe.value - 1;
    for (const end = prober.work + budget / 4; value > counted && prober.work < end; value--) {
      const below = yield* prober.probe(value);
      if (below.meetsGoal) probe = below;
    }
    exhaustive = value <= counted;
  }
  if (!probe.meetsGoal) return { value: null, reason: explainFailure(prober, probe, exhaustive) };

  const { value, metrics } = yield* prober.solve(probe.value);
  const binding = value > 1 ? (yield* prober.probe(value - 1)).broken : [];
  const largerValuesThatFail: number[] = [];
  const last = Math.min(LARGEST, value + reach(system, goal));
  for (
    let larger = value + 1, end = prober.work + budget / 4;
    larger <= last && prober.work < end;
    larger++
  ) {
    if (!(yield* prober.probe(larger)).meetsGoal) largerValuesThatFail.push(larger);
  }
  return { value, metrics, binding, largerValuesThatFail, exhaustive };
}

/** A lower bound on the answer, or the reason why there is none. */
function leastCapacity(system: System, goal: Goal): number | string {
  const customers = leastCustomers(system, goal);
  if (customers > system.servers) {
    return `Servers are the limit: meeting the goal keeps at least ${rounded(customers)} customers in service on average, and N is ${system.servers}. No capacity helps.`;
  }
  const oversize = oversizeReason({ ...system, capacity: LARGEST }, goal);
  if (oversize) return oversize;
  for (let capacity = 1; capacity <= LARGEST;) {
    const candidate = { ...system, capacity };
    // The need never falls as the capacity grows, so everything below it can be skipped.
    const need = Math.ceil(leastOccupied(candidate, goal));
    if (need <= capacity && !oversizeReason(candidate, goal)) return capacity;
    capacity = Math.max(capacity + 1, need);
  }
  return 'The goal needs more than 10,000 units, the largest capacity that can be solved.';
}

function leastServers(system: System, goal: Goal): number | string {
  const oversize = oversizeReason(system, goal);
  if (oversize) return `Capacity is the limit: ${oversize}`;
  const units = leastOccupied(system, goal);
  if (units > system.capacity) {
    return `Capacity is the limit: meeting the goal keeps at least ${rounded(units)} units in use on average, and R is ${system.capacity}. No number of servers helps.`;
  }
  const servers = Math.max(1, Math.ceil(leastCustomers(system, goal)));
  return servers <= LARGEST
    ? servers
    : 'The goal needs more than 10,000 servers, the most that can be solved.';
}

/** Whether the varied resource has stopped mattering, so that more of it changes nothing. */
function isSaturated({ system, goal }: Prober, { value, metrics, serversFull }: Probe): boolean {
  const negligible = 1e-6 * Math.min(metrics.blocking, goal.maxTermination);
  if (goal.vary === 'servers') return serversFull < negligible;
  const entries = demandEntries(system.demand, value);
  if (entries.some(({ units }) => units > value && units <= LARGEST)) return false;
  const neverFit = entries.reduce((sum, entry) => sum + (entry.units > LARGEST ? entry.probability : 0), 0);
  const forLackOfUnits = metrics.blocking - serversFull - neverFit * (1 - serversFull);
  const signals = system.signalRate / system.serviceRate;
  const floor = Math.max(negligible, 1e-14);
  return forLackOfUnits < floor && signals * (metrics.signalLoss - neverFit) < floor;
}

/** From a value that is not `enough`, doubles the stride until one is, then bisects to the boundary. */
function* leap(prober: Prober, from: Probe, enough: (probe: Probe) => boolean): Task<Probe, Trial> {
  let low = from.value;
  let high = from;
  for (let stride = Math.ceil(low / 32); !enough(high); stride *= 2) {
    low = high.value;
    high = yield* prober.probe(Math.min(LARGEST, low + stride));
  }
  // A capacity that is enough only because more changes nothing has no boundary worth finding.
  while (high.value - low > 1 && (high.meetsGoal || prober.goal.vary === 'servers')) {
    const middle = yield* prober.probe((low + high.value) >> 1);
    if (enough(middle)) high = middle;
    else low = middle.value;
  }
  return high;
}

/** How far above the answer to look for failures: the metrics ripple with a period of the largest demand. */
function reach({ demand }: System, { vary }: Goal): number {
  const sizes =
    vary === 'capacity' && demand.kind === 'table' ? demand.entries.map(({ units }) => units) : [];
  return Math.min(100, Math.max(20, ...sizes));
}

function explainFailure({ system, goal, trials }: Prober, last: Probe, exhaustive: boolean): string {
  const caveat = exhaustive ? '' : ' (The system is too large to try every value.)';
  const { blocking, termination } = last.metrics;
  if (goal.vary === 'capacity') {
    return last.value === LARGEST
      ? `Even 10,000 units, the largest capacity that can be solved, give ${percent(blocking)} blocking and ${percent(termination)} termination.${caveat}`
      : `Servers are the limit: with N = ${system.servers}, blocking stays at ${percent(blocking)} however large the capacity.${caveat}`;
  }
  const first = trials
    .filter((trial) => !trial.broken.includes('blocking'))
    .sort((a, b) => a.value - b.value)[0];
  return first
    ? `Capacity is the limit: blocking needs ${first.value} servers, and with that many the termination is ${percent(first.metrics.termination)}.${caveat}`
    : `Capacity is the limit: with R = ${system.capacity}, blocking stays at ${percent(blocking)} however many servers there are.${caveat}`;
}
