import type { Metrics } from '../system/metrics.ts';

/** How an exact result came about. */
export interface Diagnostics {
  solver: 'iteration' | 'elimination';
  /** States (n, r) that were solved for. */
  states: number;
  iterations: number;
  /** The last iteration's relative change, weighted by what each state adds to the metrics. */
  residual: number;
}

export interface Solution {
  metrics: Metrics;
  /** The probability that all N servers are busy. */
  serversFull: number;
  diagnostics: Diagnostics;
  /** Visits the stationary distribution. Valid until the solver's next solve. */
  forEachState(visit: (customers: number, units: number, probability: number) => void): void;
}
