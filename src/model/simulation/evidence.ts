import { sumOf } from '../numerics/sums.ts';
import { ratio, type Stretch } from './tally.ts';

/** Ten customer lifetimes to a batch. Each of four streams in a line then has five in its warm-up. */
const MIN_LIFETIMES = 300;
/** Segments this alike make a batch about a dozen relaxation times long; independent ones stay far below it. */
const MAX_CORRELATION = 0.4;
/** Segment means that agree this closely differ only by rounding. */
const ROUNDING = 1e-9;
const MIN_OBSERVATIONS = 50;
const MIN_EPISODES = 30;

/** Whether neighbouring values are alike, by von Neumann's ratio of successive differences to the spread. */
function drifts(values: number[]): boolean {
  const mean = sumOf(values, (value) => value) / values.length;
  const spread = sumOf(values, (value) => (value - mean) ** 2);
  if (spread <= values.length * (ROUNDING * mean) ** 2) return false;
  const steps = sumOf(values.slice(1), (value, index) => (value - values[index]) ** 2);
  return 1 - steps / (2 * spread) > MAX_CORRELATION;
}

/**
 * Whether the segments are long beside the memory of the services in them, so that each stream's start is
 * forgotten and the batches are nearly independent. That memory is usually one customer lifetime, however many
 * events it takes. In overload the mix of sizes can change far more slowly, which only the segments' drift shows.
 * A segment is the sum of `sideBySide` systems.
 */
export function hasSettled(segments: Stretch[], sideBySide: number): boolean {
  const sums = segments.map((segment) => {
    const sum = { time: segment[0].time, customerTime: 0, unitTime: 0, departures: 0 };
    for (const { customerTime, unitTime, departures } of segment) {
      sum.customerTime += customerTime;
      sum.unitTime += unitTime;
      sum.departures += departures;
    }
    return sum;
  });
  const customers = ratio(
    sumOf(sums, ({ customerTime }) => customerTime),
    sumOf(sums, ({ time }) => time),
  );
  const lifetimes = sumOf(sums, ({ departures }) => departures) / Math.max(1, sideBySide * customers);
  return (
    lifetimes >= MIN_LIFETIMES &&
    !drifts(sums.map(({ customerTime, time }) => ratio(customerTime, time))) &&
    !drifts(sums.map(({ unitTime, time }) => ratio(unitTime, time)))
  );
}

/** From how often each segment showed what a metric measures: the total, and whether it is enough for an interval. */
export function evidenceFor(bySegment: number[], events: number): { observations: number; enough: boolean } {
  const total = sumOf(bySegment, (count) => count);
  // Losses come in bursts. This is k when k segments share them equally, and near 1 when one burst dominates.
  const episodes = ratio(
    1,
    sumOf(bySegment, (count) => (total > 0 ? (count / total) ** 2 : 0)),
  );
  // In overload one state can stand for any number of blocked arrivals, yet it is seen only once.
  const observations = Math.min(total, events);
  return { observations, enough: observations >= MIN_OBSERVATIONS && episodes >= MIN_EPISODES };
}
