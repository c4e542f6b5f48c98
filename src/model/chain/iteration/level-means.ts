import { fromLogs, sumOf } from '../../numerics/sums.ts';
import type { ServiceMeans } from '../../system/metrics.ts';

/** Smaller metrics than this are not held to a relative error, as the states behind them underflow. */
export const LEAST_METRIC = 1e-280;

/** One service's means over r, given n. */
export interface ServiceLevel {
  admits: number;
  refuses: number;
  /** How many of the n customers are its own. */
  customers: number;
  /** How many of those a signal would terminate. */
  lost: number;
  /** The units that they hold. */
  occupied: number;
}

/** What is known of the states with n customers. */
export interface LevelMeans {
  customers: number;
  /** The logarithm of the level's probability, up to a constant shared by all levels. */
  logMass: number;
  /** The factor on λ: the idle sources, or 1. */
  idle: number;
  services: ServiceLevel[];
}

export interface Summary {
  /** For each service that the chain has. */
  means: ServiceMeans[];
  /** The probability of each level. */
  masses: number[];
  /** The probability that an arrival finds each level, and that it finds all N servers busy. */
  seen: number[];
  serversFull: number;
}

/** Poisson arrivals see the levels as time does. Sources see less of those in which fewer of them are idle. */
function seenByArrivals(levels: LevelMeans[], masses: number[]): number[] {
  if (levels[0].idle === levels[levels.length - 1].idle) return masses;
  const meanIdle = sumOf(levels, ({ idle }, i) => idle * masses[i]);
  return masses.map((mass, i) => (meanIdle > 0 ? (mass * levels[i].idle) / meanIdle : 0));
}

/** Eqs. (9)–(13). Signals come per customer, so π_s weights each level by its customers, as π_B does by its arrivals. */
export function summarise(servers: number, levels: LevelMeans[]): Summary {
  const masses = fromLogs(levels.map((level) => level.logMass));
  const last = levels.length - 1;
  const seen = seenByArrivals(levels, masses);
  const serversFull = levels[last].customers === servers ? seen[last] : 0;
  const means = levels[0].services.map((_, k): ServiceMeans => {
    // prettier-ignore
    let blocking = serversFull, accepted = 0, lost = 0, meanCustomers = 0, meanOccupied = 0;
    for (let i = 0; i <= last; i++) {
      const level = levels[i].services[k];
      const q = masses[i];
      if (levels[i].customers < servers) {
        blocking += seen[i] * level.refuses;
        accepted += seen[i] * level.admits;
      }
      lost += q * level.lost;
      meanCustomers += q * level.customers;
      meanOccupied += q * level.occupied;
    }
    return {
      blocking,
      accepted,
      signalLoss: meanCustomers > 0 ? lost / meanCustomers : 0,
      meanCustomers,
      meanOccupied,
    };
  });
  return { means, masses, seen, serversFull };
}
