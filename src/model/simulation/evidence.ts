import type { Metric } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import { ratio, sumTallies, type Tally } from './tally.ts';

/** Ten customer lifetimes to a batch, and so about twenty in the warm-up. */
const MIN_LIFETIMES = 300;
/** Segments this alike make a batch about a dozen relaxation times long; independent ones stay far below it. */
const MAX_CORRELATION = 0.4;
/** Segment means that agree this closely differ only by rounding. */
const ROUNDING = 1e-9;
const MIN_OBSERVATIONS = 50;
const MIN_EPISODES = 30;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Whether neighbouring values are alike, by von Neumann's ratio of successive differences to the spread. */
function drifts(values: number[]): boolean {
  const mean = sum(values) / values.length;
  const spread = sum(values.map((value) => (value - mean) ** 2));
  if (spread <= values.length * (ROUNDING * mean) ** 2) return false;
  const steps = sum(values.slice(1).map((value, index) => (value - values[index]) ** 2));
  return 1 - steps / (2 * spread) > MAX_CORRELATION;
}

/**
 * Whether the run is long beside the system's memory, so that the empty start is forgotten and the batches
 * are nearly independent. That memory is usually one customer lifetime, however many events it takes. In
 * overload the mix of sizes can change far more slowly, which only the segments' drift shows.
 */
export function hasSettled(segments: Tally[]): boolean {
  const { departures, customerTime, time } = sumTallies(segments);
  const lifetimes = departures / Math.max(1, ratio(customerTime, time));
  return (
    lifetimes >= MIN_LIFETIMES &&
    !drifts(segments.map((segment) => ratio(segment.customerTime, segment.time))) &&
    !drifts(segments.map((segment) => ratio(segment.unitTime, segment.time)))
  );
}

/** How often a stretch showed what the metric measures: the losses to expect in it, or else its events. */
function observationsIn(tally: Tally, metric: Metric, system: System): number {
  switch (metric) {
    case 'blocking':
      return system.arrivalRate * tally.blockedTime;
    case 'termination':
    case 'terminationOffered':
    case 'signalLoss':
      return tally.misfits;
    case 'meanCustomers':
      return tally.events;
    case 'meanOccupied':
      return tally.unitTime > 0 ? tally.events : 0;
  }
}

/** The observations behind a metric, and whether they are enough for an interval. */
export function evidenceFor(
  segments: Tally[],
  metric: Metric,
  system: System,
): { observations: number; enough: boolean } {
  const bySegment = segments.map((segment) => observationsIn(segment, metric, system));
  const total = sum(bySegment);
  // Losses come in bursts. This is k when k segments share them equally, and near 1 when one burst dominates.
  const episodes = ratio(1, sum(bySegment.map((count) => ratio(count, total) ** 2)));
  // In overload one state can stand for any number of blocked arrivals, yet it is seen only once.
  const observations = Math.min(total, sum(segments.map((segment) => segment.events)));
  return { observations, enough: observations >= MIN_OBSERVATIONS && episodes >= MIN_EPISODES };
}
