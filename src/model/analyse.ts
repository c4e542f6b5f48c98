import type { Diagnostics } from './chain/solution.ts';
import { Solver } from './sweeper.ts';
import { demandEntries } from './system/demand.ts';
import type { Metrics } from './system/metrics.ts';
import { checkSystem, type System } from './system/system.ts';
import { finish, type Task } from './task.ts';

/** Stationary distributions by the exact method. States too improbable to move a metric count as 0. */
export interface Distributions {
  /** `occupied[r]` is the probability that r units are in use, for r = 0 … capacity. */
  occupied: number[];
  /** `customers[n]` is the probability that n customers are in service, for n = 0 … servers. */
  customers: number[];
  /** For each demand size: its probability, and the probability that such an arrival is blocked. */
  blockingBySize: { units: number; probability: number; blocking: number }[];
}

export interface Analysis {
  metrics: Metrics;
  distributions: Distributions;
  diagnostics: Diagnostics;
}

export function* analysis(system: System, solver = new Solver()): Task<Analysis> {
  const { servers, capacity, demand } = system;
  const { metrics, diagnostics, serversFull, forEachState } = yield* solver.exact(system);
  const occupied = new Array<number>(capacity + 1).fill(0);
  const customers = new Array<number>(servers + 1).fill(0);
  // After the second loop: the probability that a server is free and at least r units are in use.
  const crowded = new Float64Array(capacity + 2);
  forEachState((n, r, probability) => {
    occupied[r] += probability;
    customers[n] += probability;
    if (n < servers) crowded[r] += probability;
  });
  for (let r = capacity; r >= 0; r--) crowded[r] += crowded[r + 1];

  const blockingBySize = demandEntries(demand, capacity).map((entry) => ({
    ...entry,
    blocking: entry.units > capacity ? 1 : Math.min(1, serversFull + crowded[capacity - entry.units + 1]),
  }));
  return { metrics, diagnostics, distributions: { occupied, customers, blockingBySize } };
}

/** The exact metrics together with the distributions, and with how the solver reached them. */
export function analyse(system: System): Analysis {
  checkSystem(system);
  return finish(analysis(system));
}
