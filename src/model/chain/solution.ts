import type { KernelKind } from '../numerics/kernels/arena.ts';
import { mixMetrics, type MixMetrics, type ServiceMeans } from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import type { Task } from '../task.ts';

/** How a result of the chain came about. */
export interface Diagnostics {
  /** Without signals and guards the iteration's starting point is the solution, and it takes 0 iterations. */
  solver: 'iteration' | 'elimination';
  /** Whether the inner loops ran as WebAssembly with vector instructions, or as plain JavaScript. */
  kernels: KernelKind;
  /** States (n, r) that were solved for. */
  states: number;
  iterations: number;
  /** The last iteration's relative change, weighted by what each state adds to the metrics. */
  residual: number;
}

export interface Solution {
  metrics: MixMetrics;
  /** The probability that an arrival finds all N servers busy. */
  serversFull: number;
  diagnostics: Diagnostics;
  /** Visits the stationary distribution. Valid until the solver's next solve. */
  visit(visitor: (customers: number, units: number, probability: number) => void): Task<void>;
}

const NEVER_ADMITTED: ServiceMeans = {
  blocking: 1,
  accepted: 0,
  signalLoss: 0,
  meanCustomers: 0,
  meanOccupied: 0,
};

/** The metrics of a whole mix, from the means of those services that the chain has. */
export function metricsOfAll(mix: Mix, admitted: { index: number }[], means: ServiceMeans[]): MixMetrics {
  const all = mix.services.map(() => NEVER_ADMITTED);
  admitted.forEach(({ index }, k) => (all[index] = means[k]));
  return mixMetrics(mix.services, all);
}
