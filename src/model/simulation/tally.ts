import type { Metrics } from '../system/metrics.ts';
import type { System } from '../system/system.ts';

/** Sums over a stretch of the run. Every metric is a function of them. */
export interface Tally {
  events: number;
  /** Model time: each state visited counts for its mean holding time. */
  time: number;
  /** Time weighted by the probability that an arrival would be blocked. */
  blockedTime: number;
  /** Time weighted by the probability that it would be accepted; `time − blockedTime` would lose small values. */
  openTime: number;
  customerTime: number;
  unitTime: number;
  /** Times that a customer let go of its units, at a signal or at the end of its service. */
  releases: number;
  /** Over those releases, the sum of the probability that a fresh demand would not fit. */
  misfits: number;
  /** Customers who left, served or terminated. */
  departures: number;
}

export function sumTallies(tallies: Tally[]): Tally {
  const sum = emptyTally();
  for (const tally of tallies) {
    sum.events += tally.events;
    sum.time += tally.time;
    sum.blockedTime += tally.blockedTime;
    sum.openTime += tally.openTime;
    sum.customerTime += tally.customerTime;
    sum.unitTime += tally.unitTime;
    sum.releases += tally.releases;
    sum.misfits += tally.misfits;
    sum.departures += tally.departures;
  }
  return sum;
}

/** Consecutive tallies summed into `count` groups, as equal as they can be. */
export function regroup(tallies: Tally[], count: number): Tally[] {
  const start = (group: number): number => Math.floor((group * tallies.length) / count);
  return Array.from({ length: count }, (_, i) => sumTallies(tallies.slice(start(i), start(i + 1))));
}

export function emptyTally(): Tally {
  return {
    events: 0,
    time: 0,
    blockedTime: 0,
    openTime: 0,
    customerTime: 0,
    unitTime: 0,
    releases: 0,
    misfits: 0,
    departures: 0,
  };
}

/** A quotient that is 0 while there is nothing to divide by. */
export function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

export function metricsOf(tally: Tally, system: System): Metrics {
  const { servers, capacity, serviceRate, signalRate } = system;
  // Rounding can carry an average just past its bound in a system that is always full.
  const average = (weighted: number, most: number): number => Math.min(most, ratio(weighted, tally.time));
  // Signals and ends of service strike a customer at constant rates, so both see the same states.
  const signalLoss = ratio(tally.misfits, tally.releases);
  // A customer in service leaves at rate μ served, and at rate γ·π_s terminated.
  const termination = (signalRate * signalLoss) / (serviceRate + signalRate * signalLoss);
  return {
    blocking: average(tally.blockedTime, 1),
    termination,
    terminationOffered: termination * average(tally.openTime, 1),
    signalLoss,
    meanCustomers: average(tally.customerTime, servers),
    meanOccupied: average(tally.unitTime, capacity),
  };
}
