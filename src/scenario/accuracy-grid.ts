import { meanDemand } from '../model/demand.ts';
import type { System } from '../model/system.ts';
import { allowed, tidy } from './sweep.ts';

/** The accuracy map's columns: offered load as a share of what the system can carry. */
export const LOADS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2, 3, 5];
/** Its rows, from the bottom: γ/μ, the signals in a mean service time. */
export const SIGNALS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];

/** The arrival rate at load 1, where the offered traffic would just fill the servers or the units. */
export function fullLoadRate({ servers, capacity, demand, serviceRate }: System): number {
  return serviceRate * Math.min(servers, capacity / meanDemand(demand, capacity));
}

/** The rates of the map's columns and rows, for this system's N, R, μ and demand. */
export function accuracyGrid(system: System): { arrivalRates: number[]; signalRates: number[] } {
  const full = fullLoadRate(system);
  return {
    arrivalRates: LOADS.map((load) => allowed('arrivalRate', tidy(load * full, 4))),
    signalRates: SIGNALS.map((signals) => allowed('signalRate', signals * system.serviceRate)),
  };
}
