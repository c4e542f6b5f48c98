import type { DemandEntry } from '../system/demand.ts';
import type { Metrics } from '../system/metrics.ts';
import type { System } from '../system/system.ts';

/** Whether some reachable state has a customer whose fresh demand may not fit. `sizes` rise. */
function signalCanFail(sizes: number[], { servers, capacity }: System): boolean {
  const smallest = sizes[0];
  const largest = sizes[sizes.length - 1];
  if (servers * largest <= capacity) return false;
  // The fewest other customers that hold each total, while leaving room for the signalled one.
  const fewest = new Int32Array(capacity - smallest + 1).fill(servers);
  fewest[0] = 0;
  for (let held = 0; held < fewest.length; held++) {
    if (fewest[held] >= servers) continue;
    if (held + largest > capacity) return true;
    for (const size of sizes) {
      if (held + size >= fewest.length) break;
      fewest[held + size] = Math.min(fewest[held + size], fewest[held] + 1);
    }
  }
  return false;
}

/**
 * The metrics whose values follow from the system's structure alone. A run cannot tell a loss that is
 * impossible from one that is rare; this can. `entries` are in rising order of size.
 */
export function structuralValues(system: System, entries: DemandEntry[]): Partial<Metrics> {
  const sizes = entries.map((entry) => entry.units);
  const noTermination = { termination: 0, terminationOffered: 0 };
  if (sizes[0] > system.capacity) {
    return { blocking: 1, ...noTermination, signalLoss: 0, meanCustomers: 0, meanOccupied: 0 };
  }
  return {
    ...(system.signalRate === 0 && noTermination),
    ...(!signalCanFail(sizes, system) && { ...noTermination, signalLoss: 0 }),
    ...(sizes.every((size) => size === 0 || size > system.capacity) && { meanOccupied: 0 }),
  };
}
