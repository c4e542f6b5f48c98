/** What simulated losses say about a goal, with their noise allowed for. */
import type { Estimate } from '../../simulation/estimates.ts';
import { type Constraint, constraintsOf, type Limit, limitOf, type Loss } from '../goal.ts';

export type Losses = Record<Loss, Estimate>;

/** A simulated loss in shares of its limit. */
export interface RelativeLoss extends Constraint {
  mean: number;
  /** Of the 95% interval. Infinite if there is none. */
  halfWidth: number;
  /** Where too few losses were seen for an interval, an upper bound. */
  atMost?: number;
}

export interface Assessment {
  /** Of the losses with a limit and an interval, the one that uses most of its limit. */
  worst?: RelativeLoss;
  /** The losses with a limit that are not significantly below it. */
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
export function assess(services: Losses[], limits: Limit[], reach = 1): Assessment {
  const losses = constraintsOf(limits).flatMap((constraint): RelativeLoss[] => {
    const limit = limitOf(limits[constraint.service], constraint.limit);
    if (limit === 1) return [];
    const { mean, halfWidth, reliable, atMost } = services[constraint.service][constraint.limit];
    const shares = { mean: mean / limit, halfWidth: reliable ? halfWidth / limit : Infinity };
    return [{ ...constraint, ...shares, atMost: atMost && atMost / limit }];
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

/** The half-width that still has to shrink before an assessment is final; 0 if it is significant. */
export function doubtOf({ significant, critical }: Assessment): number {
  return significant ? 0 : Math.max(...critical.map(({ halfWidth }) => halfWidth));
}
