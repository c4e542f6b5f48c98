import type { Estimate } from '../../simulation/estimates.ts';
import { type Constraint, constraintsOf, type Limit, limitOf, type Loss } from '../goal.ts';

export type Losses = Record<Loss, Estimate>;

/** A simulated loss in shares of its limit. */
export interface Standing extends Constraint {
  used: number;
  /** Of the 95% interval. Infinite if there is none. */
  halfWidth: number;
  /** Where too few losses were seen for an interval, what is known all the same. */
  atMost?: number;
}

export interface Verdict {
  /** Of the losses that have a limit. */
  standings: Standing[];
  /** Of those with an interval, the one that uses most of its limit. */
  worst?: Standing;
  /** By the means. A loss without an interval does not count against it. */
  meetsGoal: boolean;
  /** Whether noise cannot have turned the verdict. */
  plain: boolean;
}

/** A run is looked at after every round, so an early verdict takes three standard errors, not two. */
const PLAIN = 1.5;

export function isPlainlyWithin({ used, halfWidth, atMost }: Standing): boolean {
  return (atMost ?? used + PLAIN * halfWidth) <= 1;
}

export function verdictOf(services: Losses[], limits: Limit[]): Verdict {
  const standings = constraintsOf(limits).flatMap((constraint): Standing[] => {
    const limit = limitOf(limits[constraint.service], constraint.limit);
    if (limit === 1) return [];
    const { mean, halfWidth, reliable, atMost } = services[constraint.service][constraint.limit];
    return [
      {
        ...constraint,
        used: mean / limit,
        halfWidth: reliable ? halfWidth / limit : Infinity,
        atMost: atMost && atMost / limit,
      },
    ];
  });
  const measured = standings.filter(({ halfWidth }) => halfWidth < Infinity).sort((a, b) => b.used - a.used);
  return {
    standings,
    worst: measured[0],
    meetsGoal: measured.every(({ used }) => used <= 1),
    plain:
      measured.some(({ used, halfWidth }) => used - PLAIN * halfWidth > 1) ||
      standings.every(isPlainlyWithin),
  };
}
