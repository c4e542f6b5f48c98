export interface Metrics {
  /** π_B: the share of arrivals that are turned away. */
  blocking: number;
  /** The share of accepted customers that a signal terminates, eq. (11). */
  termination: number;
  /** The share of all arrivals that a signal terminates. The paper's tables show this. */
  terminationOffered: number;
  /** π_s: the probability that a signal terminates its customer. */
  signalLoss: number;
  /** N̄: the mean number of customers in service. */
  meanCustomers: number;
  /** R̄: the mean number of occupied units. */
  meanOccupied: number;
}

export type Metric = keyof Metrics;

export const PROBABILITIES: Metric[] = ['blocking', 'termination', 'terminationOffered', 'signalLoss'];
export const METRIC_NAMES: Metric[] = [...PROBABILITIES, 'meanCustomers', 'meanOccupied'];
