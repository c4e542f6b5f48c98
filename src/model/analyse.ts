import type { Diagnostics } from './chain/solution.ts';
import { MixSolver } from './mix-solver.ts';
import { demandEntries } from './system/demand.ts';
import type { Metrics, MixMetrics } from './system/metrics.ts';
import { checkMix, type Mix } from './system/mix.ts';
import { checkSystem, mixOf, type System } from './system/system.ts';
import { finish, type Task } from './task.ts';

/** Stationary distributions by the chain. States too improbable to move a metric count as 0. */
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

export interface MixAnalysis {
  metrics: MixMetrics;
  /** `blockingBySize` has a list for each service. */
  distributions: Omit<Distributions, 'blockingBySize'> & {
    blockingBySize: Distributions['blockingBySize'][];
  };
  diagnostics: Diagnostics;
}

export function* analysis(mix: Mix, solver: MixSolver): Task<MixAnalysis> {
  const { servers, capacity } = mix;
  const { metrics, diagnostics, serversFull, visit } = yield* solver.chain(mix);
  const occupied = new Array<number>(capacity + 1).fill(0);
  const customers = new Array<number>(servers + 1).fill(0);
  // After the second loop: the probability that a server is free and at least r units are in use.
  const crowded = new Float64Array(capacity + 2);
  yield* visit((n, r, probability) => {
    occupied[r] += probability;
    customers[n] += probability;
    if (n < servers) crowded[r] += probability;
  });
  for (let r = capacity; r >= 0; r--) crowded[r] += crowded[r + 1];

  const blockingBySize = mix.services.map(({ demand, guard = 0 }) =>
    demandEntries(demand, capacity).map((entry) => {
      const room = capacity - guard - entry.units;
      return { ...entry, blocking: room < 0 ? 1 : Math.min(1, serversFull + crowded[room + 1]) };
    }),
  );
  return { metrics, diagnostics, distributions: { occupied, customers, blockingBySize } };
}

/** The chain's metrics together with the distributions, and with how the solver reached them. */
export function analyseMix(mix: Mix): MixAnalysis {
  checkMix(mix);
  return finish(MixSolver.lend((solver) => analysis(mix, solver)));
}

/** The same for the paper's system, by the exact method. */
export function analyse(system: System): Analysis {
  checkSystem(system, 'analyseMix');
  const { metrics, distributions, diagnostics } = analyseMix(mixOf(system));
  return {
    metrics: metrics.overall,
    distributions: { ...distributions, blockingBySize: distributions.blockingBySize[0] },
    diagnostics,
  };
}
