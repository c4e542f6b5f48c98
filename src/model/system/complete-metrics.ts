import type { Metrics } from './metrics.ts';
import type { System } from './system.ts';

type Primary = Omit<Metrics, 'termination' | 'terminationOffered'> & { accepted: number };

/** Adds the two termination metrics, eq. (11), and takes off rounding errors that exceed probability 1. */
export function completeMetrics(system: System, primary: Primary): Metrics {
  const { blocking, accepted, signalLoss, meanCustomers, meanOccupied } = primary;
  const offered = ((system.signalRate * meanCustomers) / system.arrivalRate) * signalLoss;
  return {
    blocking: Math.min(1, blocking),
    termination: accepted > 0 ? Math.min(1, offered / accepted) : 0,
    terminationOffered: Math.min(1, offered),
    signalLoss: Math.min(1, signalLoss),
    meanCustomers,
    meanOccupied,
  };
}
