/**
 * The metrics whose values follow from a system's structure alone. A run cannot tell a loss that is impossible
 * from one that is rare; this can.
 */
import { demandEntries } from '../system/demand.ts';
import { type ByService, SIMULATED_METRICS, type SimulatedMetrics } from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import { contentionOf } from './contention.ts';

type Known = Partial<SimulatedMetrics>;

const NO_TERMINATION = { termination: 0, terminationOffered: 0 };
const NO_PREEMPTION = { preemption: 0, preemptionOffered: 0 };
const NEVER_ADMITTED = {
  blocking: 1,
  ...NO_TERMINATION,
  ...NO_PREEMPTION,
  signalLoss: 0,
  meanCustomers: 0,
  meanOccupied: 0,
};

/** Whether fewer than `servers` customers, of these rising sizes, can hold from `least` to `most` units in all. */
function canHold(sizes: number[], servers: number, least: number, most: number): boolean {
  if (least > most || (servers - 1) * sizes[sizes.length - 1] < least) return false;
  // The fewest customers that hold each total.
  const fewest = new Int32Array(most + 1).fill(servers);
  fewest[0] = 0;
  for (let held = 0; held <= most; held++) {
    if (fewest[held] >= servers) continue;
    if (held >= least) return true;
    for (const size of sizes) {
      if (held + size > most) break;
      fewest[held + size] = Math.min(fewest[held + size], fewest[held] + 1);
      if (held + size >= least && fewest[held + size] < servers) return true;
    }
  }
  return false;
}

/** With guards, some states that cannot be reached count as reachable, so a zero may be missed but is never wrong. */
export function structuralValues(mix: Mix): ByService<Known> {
  const { capacity, services } = mix;
  const reaches = services.map((service) => {
    const { demand, signalRate, guard = 0 } = service;
    const sizes = demandEntries(demand, capacity).map((entry) => entry.units);
    const admitted = sizes[0] <= capacity - guard;
    // Only a signal that draws another size can take a customer into the guard.
    const ceiling = !admitted ? -1 : signalRate > 0 && sizes.length > 1 ? capacity : capacity - guard;
    const held = sizes.filter((size) => size <= ceiling);
    return {
      ...service,
      sizes,
      smallest: sizes[0],
      largest: sizes[sizes.length - 1],
      admitted,
      ceiling,
      held,
    };
  });

  const each = contentionOf(mix, reaches).map((contention, k): Known => {
    const { rivals, mostCustomers, canBeBlocked, canLackServer, canBePreempted, canOverfill } = contention;
    const { sizes, largest, admitted, held, signalRate } = reaches[k];
    const servers = canLackServer ? {} : { noServer: 0 };
    if (!admitted) return { ...NEVER_ADMITTED, ...servers };
    const allHeld = [...new Set(rivals.flatMap((i) => reaches[i].held))].sort((a, b) => a - b);
    const mostOccupied = Math.max(...rivals.map((i) => reaches[i].ceiling));
    // A signal can fail if the others can leave room for the smallest size, but not for the largest.
    const canFail =
      canOverfill && canHold(allHeld, mostCustomers, capacity + 1 - largest, mostOccupied - sizes[0]);
    return {
      ...servers,
      ...(!canBeBlocked && { blocking: 0 }),
      ...(!canBePreempted && NO_PREEMPTION),
      ...(!canBePreempted && (signalRate === 0 || !canFail) && NO_TERMINATION),
      ...(!canFail && { signalLoss: 0 }),
      ...(held.every((size) => size === 0) && { meanOccupied: 0 }),
    };
  });

  const overall: Known = {};
  for (const metric of SIMULATED_METRICS) {
    if (each.every((values) => values[metric] === each[0][metric])) overall[metric] = each[0][metric];
  }
  // The overall signal loss is an average over signals, if there are any.
  const signalled = each.filter((_, k) => reaches[k].admitted && services[k].signalRate > 0);
  if (signalled.length > 0 && signalled.every(({ signalLoss }) => signalLoss === 0)) overall.signalLoss = 0;
  return { services: each, overall };
}
