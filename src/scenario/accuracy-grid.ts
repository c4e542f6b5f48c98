import { tidy } from '../model/numerics/tidy.ts';
import { meanDemand } from '../model/system/demand.ts';
import type { System } from '../model/system/system.ts';

/** The accuracy map's columns: offered load as a share of what the system can carry. */
export const LOADS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2, 3, 5];
/** Its rows, from the bottom: γ/μ, the signals in a mean service time. */
export const SIGNALS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];

/**
 * The Erlangs, λ/μ, of each column. At load 1 they would just fill the servers or the units. The errors depend
 * only on the ratios of the rates, so the map is solved with μ = 1, where no rate leaves its range.
 */
export function erlangsByLoad({ servers, capacity, demand }: System): number[] {
  const full = Math.min(servers, capacity / meanDemand(demand, capacity));
  return LOADS.map((load) => tidy(load * full, 4));
}
