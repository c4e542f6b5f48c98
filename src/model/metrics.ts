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

export interface MetricInfo {
  label: string;
  hint: string;
  isProbability: boolean;
}

export const METRICS: Record<Metric, MetricInfo> = {
  blocking: {
    label: 'Blocking',
    hint: 'Arrivals (new sessions) turned away.',
    isProbability: true,
  },
  termination: {
    label: 'Termination of accepted',
    hint: 'Accepted sessions dropped by a signal.',
    isProbability: true,
  },
  terminationOffered: {
    label: 'Termination of arrivals',
    hint: 'All arrivals that a signal later drops.',
    isProbability: true,
  },
  signalLoss: {
    label: 'Signal loss',
    hint: 'Signals (blockages) that drop their session.',
    isProbability: true,
  },
  meanCustomers: {
    label: 'Customers',
    hint: 'Mean number of sessions in service.',
    isProbability: false,
  },
  meanOccupied: {
    label: 'Occupied units',
    hint: 'Mean number of units (PRBs) in use.',
    isProbability: false,
  },
};

export const METRIC_NAMES = Object.keys(METRICS) as Metric[];
