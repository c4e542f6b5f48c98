/** What simulated losses say about a goal, with their noise allowed for. */
import type { Estimate } from '../../simulation/estimates.ts';
import { type Bound, LIMITS, type Reading } from '../limits.ts';

/** What a simulator tells of a service. */
export type Losses = Record<'blocking' | 'termination' | 'meanCustomers' | 'meanOccupied', Estimate> &
  Partial<Record<'preemption' | 'outage' | 'noServer', Estimate>>;

export function isSimulated({ limit }: Bound): boolean {
  return LIMITS[limit].simulated;
}

/** The estimate that a simulated limit holds down. */
export function estimateOf(services: Losses[], { service, limit }: Bound): Estimate {
  return services[service][LIMITS[limit].metric as keyof Losses]!;
}

export function readingsOf(services: Losses[], bounds: Bound[]): Reading[] {
  return bounds.filter(isSimulated).map((bound) => ({ ...bound, estimate: estimateOf(services, bound) }));
}

/** A reading in shares of its limit. */
export interface RelativeLoss {
  reading: Reading;
  mean: number;
  /** Of the 95% interval. Infinite if there is none. */
  halfWidth: number;
  /** Where too few losses were seen for an interval, an upper bound. */
  atMost?: number;
}

export interface Assessment {
  /** Of the losses with an interval, the one that uses most of its limit. */
  worst?: RelativeLoss;
  /** The losses that are not significantly below their limits. */
  critical: RelativeLoss[];
  /** By the means. A loss without an interval does not count against it. */
  meetsGoal: boolean;
  /** By the lower ends of the intervals, and by the upper ends. */
  mayMeet: boolean;
  surelyMeets: boolean;
  /** Whether noise cannot have turned `meetsGoal`. */
  significant: boolean;
}

/** In half-widths. A run is looked at after every round, so ending it early takes three standard errors, not two. */
const SIGNIFICANT = 1.5;

/** `reach` is how far the ends of the intervals count, in half-widths. */
export function assess(readings: Reading[], reach = 1): Assessment {
  const losses = readings.map((reading): RelativeLoss => {
    const { max, estimate } = reading;
    const { mean, halfWidth, reliable, atMost } = estimate;
    return {
      reading,
      mean: mean / max,
      halfWidth: reliable ? halfWidth / max : Infinity,
      atMost: atMost && atMost / max,
    };
  });
  const measured = losses.filter(({ halfWidth }) => halfWidth < Infinity).sort((a, b) => b.mean - a.mean);
  const isAbove = (margin: number): boolean => measured.some((one) => one.mean - margin * one.halfWidth > 1);
  const notBelow = (margin: number): RelativeLoss[] =>
    losses.filter(({ mean, halfWidth, atMost }) => (atMost ?? mean + margin * halfWidth) > 1);
  const critical = notBelow(SIGNIFICANT);
  return {
    worst: measured[0],
    critical,
    meetsGoal: !isAbove(0),
    mayMeet: !isAbove(reach),
    surelyMeets: notBelow(reach).length === 0,
    significant: isAbove(SIGNIFICANT) || critical.length === 0,
  };
}

/** The share of its limit that the worst reading uses. The limits are met if it is at most 1. */
export function excessOf(readings: Reading[]): number {
  return assess(readings).worst?.mean ?? 0;
}

/** The half-width that still has to shrink before an assessment is final; 0 if it is significant. */
export function doubtOf({ significant, critical }: Assessment): number {
  return significant ? 0 : Math.max(...critical.map(({ halfWidth }) => halfWidth));
}
