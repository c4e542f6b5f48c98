/** Plan's answer as it stands, from the chain and then from the simulation. */
import type { Confirmed } from '../../model/dimensioning/confirm/confirm.ts';
import type { Losses } from '../../model/dimensioning/confirm/verdict.ts';
import type { Constraint, NotFound } from '../../model/dimensioning/goal.ts';
import type { CarrierChoice } from '../../radio/traffic/dimension-cell.ts';
import type { CellLosses } from '../../radio/traffic/simulate-cell.ts';
import type { PlanState } from './use-plan.ts';

export type Standing = 'exact' | 'estimate' | 'confirmed';

/** How many digits of an amount of traffic are worth showing. */
export const DIGITS: Record<Standing, number> = { exact: 4, estimate: 3, confirmed: 3 };

export type Verdict = (
  | {
      value: number;
      binding: Constraint[];
      confirmed?: Confirmed<Losses & Partial<CellLosses>> & { carrier?: CarrierChoice };
    }
  | NotFound
) & {
  standing: Standing;
  /** Why the simulation could neither confirm nor correct the estimate. */
  undecided?: string;
};

export type Answered = Extract<Verdict, { value: number }>;

/** Undefined while there is nothing to say yet. */
export function verdictOf({ search, confirmation }: PlanState): Verdict | undefined {
  const simulated = confirmation?.output?.answer;
  if (simulated && simulated.value !== null) {
    return {
      value: simulated.value,
      standing: 'confirmed',
      binding: simulated.binding ? [simulated.binding] : [],
      confirmed: simulated,
    };
  }
  if (simulated?.cause === 'no-answer') return { ...simulated, standing: 'confirmed' };
  const chain = search.output?.answer;
  return chain && { ...chain, standing: confirmation ? 'estimate' : 'exact', undecided: simulated?.reason };
}
