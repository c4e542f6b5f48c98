import { sumOf } from '../numerics/sums.ts';
import type { Service } from './mix.ts';

export interface Metrics {
  /** π_B: the share of arrivals that are turned away. */
  blocking: number;
  /** The share of accepted customers that a signal terminates, eq. (11), or that are pre-empted. */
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

export interface SimulatedMetrics extends Metrics {
  /** The share of accepted customers that are pre-empted. `termination` includes it. */
  preemption: number;
  /** The same as a share of all arrivals. */
  preemptionOffered: number;
  /** The share of attempts that find no server. `blocking` includes it. */
  noServer: number;
}

export const SIMULATED_METRICS: (keyof SimulatedMetrics)[] = [
  ...METRIC_NAMES,
  'preemption',
  'preemptionOffered',
  'noServer',
];

/** One of something for each service, and one for all their customers together. */
export interface ByService<Value> {
  services: Value[];
  overall: Value;
}

export type MixMetrics = ByService<Metrics>;

/** A service's metrics, and the share of its arrivals that is accepted: 1 − blocking would lose a small one. */
export type ServiceMeans = Omit<Metrics, 'termination' | 'terminationOffered'> & {
  accepted: number;
  /** The rate at which a customer in service is pre-empted. 0 if left out. */
  preemptionRate?: number;
};

/** Adds the two termination metrics, eq. (11), and takes off rounding errors that exceed probability 1. */
function completeMetrics({ serviceRate, signalRate }: Service, means: ServiceMeans): Metrics {
  const { blocking, accepted, signalLoss, meanCustomers, meanOccupied, preemptionRate = 0 } = means;
  // A customer in service leaves at rate μ served, and at rate γ·π_s terminated, unless it is pre-empted first.
  const terminationRate = signalRate * signalLoss + preemptionRate;
  const termination = terminationRate / (serviceRate + terminationRate);
  return {
    blocking: Math.min(1, blocking),
    termination,
    terminationOffered: termination * Math.min(1, accepted),
    signalLoss: Math.min(1, signalLoss),
    meanCustomers,
    meanOccupied,
  };
}

/**
 * Overall figures count customers: each probability is averaged over those whom it is a share of. Among several
 * services, `arrivalRate` must be the mean rate of all a service's attempts.
 */
export function mixMetrics(services: Service[], means: ServiceMeans[]): MixMetrics {
  const each = services.map((service, k) => completeMetrics(service, means[k]));
  if (each.length === 1) return { services: each, overall: each[0] };

  const sum = (term: (k: number) => number): number => sumOf(each, (_, k) => term(k));
  function average(metric: Metric, weight: (k: number) => number): number {
    const total = sum(weight);
    return total > 0 ? Math.min(1, sum((k) => weight(k) * each[k][metric]) / total) : 0;
  }
  const arrivals = (k: number): number => services[k].arrivalRate;
  const customers = (k: number): number => each[k].meanCustomers;
  const signals = (k: number): number => services[k].signalRate * customers(k);
  return {
    services: each,
    overall: {
      blocking: average('blocking', arrivals),
      termination: average('termination', (k) => arrivals(k) * means[k].accepted),
      terminationOffered: average('terminationOffered', arrivals),
      signalLoss: average('signalLoss', sum(signals) > 0 ? signals : customers),
      meanCustomers: sum(customers),
      meanOccupied: sum((k) => each[k].meanOccupied),
    },
  };
}
