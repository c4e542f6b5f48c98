import { completeMetrics, type Metrics } from '../system/metrics.ts';
import type { System } from '../system/system.ts';

/** What a solver knows of the states with n customers: their probability, and means over r given n. */
export interface LevelMeans {
  customers: number;
  /** The logarithm of the level's probability, up to a constant shared by all levels. */
  logMass: number;
  fits: number;
  misfit: number;
  /** The probability that a signal terminates its customer. */
  loss: number;
  occupied: number;
}

export function probabilities(levels: { logMass: number }[]): number[] {
  const peak = levels.reduce((most, level) => Math.max(most, level.logMass), -Infinity);
  const masses = levels.map((level) => Math.exp(level.logMass - peak));
  const total = masses.reduce((sum, mass) => sum + mass);
  return masses.map((mass) => mass / total);
}

export interface Summary {
  metrics: Metrics;
  /** The probability of each level. */
  masses: number[];
  /** The probability that all N servers are busy. */
  serversFull: number;
}

/** Eqs. (9)–(13). Signals come per customer, so π_s weights each level by n. */
export function summarise(system: System, levels: LevelMeans[]): Summary {
  const masses = probabilities(levels);
  // prettier-ignore
  let serversFull = 0, misfit = 0, accepted = 0, lost = 0, meanCustomers = 0, meanOccupied = 0;
  for (let i = 0; i < levels.length; i++) {
    const level = levels[i];
    const q = masses[i];
    if (level.customers === system.servers) {
      serversFull = q;
    } else {
      misfit += q * level.misfit;
      accepted += q * level.fits;
    }
    lost += q * level.customers * level.loss;
    meanCustomers += q * level.customers;
    meanOccupied += q * level.occupied;
  }
  const signalLoss = meanCustomers > 0 ? lost / meanCustomers : 0;
  const blocking = misfit + serversFull;
  const metrics = completeMetrics(system, { blocking, accepted, signalLoss, meanCustomers, meanOccupied });
  return { metrics, masses, serversFull };
}
