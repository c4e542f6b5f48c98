import type { Diagnostics } from './chain/solution.ts';
import { arrivalsIn } from './chain/transitions.ts';
import { MixSolver } from './mix-solver.ts';
import { demandEntries } from './system/demand.ts';
import { checkChain } from './system/methods.ts';
import type { Metrics, MixMetrics } from './system/metrics.ts';
import { checkMix, type Mix } from './system/mix.ts';
import { mixSlips, systemSlips, type Warned, withWarnings } from './system/slips.ts';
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

export interface Analysis extends Warned {
  metrics: Metrics;
  distributions: Distributions;
  diagnostics: Diagnostics;
}

export interface MixAnalysis extends Warned {
  metrics: MixMetrics;
  /** `blockingBySize` has a list for each service. */
  distributions: Omit<Distributions, 'blockingBySize'> & {
    blockingBySize: Distributions['blockingBySize'][];
  };
  diagnostics: Diagnostics;
}

export function* analysis(mix: Mix, solver: MixSolver): Task<MixAnalysis> {
  const { servers, capacity, services } = mix;
  const { metrics, diagnostics, visit } = yield* solver.chain(mix);
  const occupied = new Array<number>(capacity + 1).fill(0);
  const customers = new Array<number>(servers + 1).fill(0);
  // For each service, at room + 1: the flow of its arrivals that find room for just so many units.
  const flows = services.map(() => new Float64Array(capacity + 2));
  yield* visit((n, r, probability) => {
    occupied[r] += probability;
    customers[n] += probability;
    for (let k = 0; k < services.length; k++) {
      const { rate, room } = arrivalsIn(mix, services[k], n, r);
      flows[k][Math.max(0, room + 1)] += probability * rate;
    }
  });

  const blockingBySize = services.map(({ demand }, k) => {
    let sum = 0;
    const blocked = flows[k].map((flow) => (sum += flow));
    return demandEntries(demand, capacity).map((entry) => ({
      ...entry,
      blocking: blocked[Math.min(entry.units, capacity + 1)] / sum,
    }));
  });
  return { metrics, diagnostics, distributions: { occupied, customers, blockingBySize } };
}

/** The chain's metrics together with the distributions, and with how the solver reached them. */
export function analyseMix(mix: Mix): MixAnalysis {
  checkMix(mix);
  checkChain(mix, 'simulateMix');
  return withWarnings(finish(MixSolver.lend((solver) => analysis(mix, solver))), mixSlips(mix));
}

/** The same for the paper's system, by the exact method. */
export function analyse(system: System): Analysis {
  checkSystem(system, 'analyseMix');
  const { metrics, distributions, diagnostics } = analyseMix(mixOf(system));
  const result = {
    metrics: metrics.overall,
    distributions: { ...distributions, blockingBySize: distributions.blockingBySize[0] },
    diagnostics,
  };
  return withWarnings(result, systemSlips(system));
}
