/** What Plan has the workers do, and its answer as it stands: from the chain, and then from the simulation. */
import type { JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import type { Constraint, NotFound } from '../../model/dimensioning/goal.ts';
import type { Reason } from '../../model/dimensioning/reason.ts';
import type { AnyEstimates } from '../../model/simulation/to-precision.ts';
import type { CarrierChoice } from '../../radio/traffic/dimension-cell.ts';
import type { PlanQuestion } from '../../scenario/plan.ts';
import { isCell } from '../../scenario/systems.ts';

export type SearchResult = Result<JobOf<'dimension'>>;
export type ConfirmResult = Result<JobOf<'confirm'>>;

/** The search by the chain. A cell has none of its own, as its simulation starts from one. */
export function searchJob({ system, goal, chain }: PlanQuestion): JobOf<'dimension'> | undefined {
  return chain && !isCell(system)
    ? { kind: 'dimension', mix: system, ...goal, estimateOnly: chain !== 'exact' }
    : undefined;
}

/** The simulation decides unless the chain is exact, and also where the chain has failed. */
export function confirmJob(
  { system, goal, chain }: PlanQuestion,
  seed: number,
  search?: SearchResult,
): JobOf<'confirm'> | undefined {
  const failed = search?.errorKind !== undefined && search.errorKind !== 'input';
  return chain !== 'exact' || failed ? { kind: 'confirm', system, goal, seed } : undefined;
}

/** What an answer is worth. A provisional one is simulated, with a range that is still narrowing. */
export type Standing = 'exact' | 'estimate' | 'provisional' | 'confirmed';

/** How many digits of an amount of traffic are worth showing. */
export const DIGITS: Record<Standing, number> = { exact: 4, estimate: 3, provisional: 3, confirmed: 3 };

export interface Answered {
  /** Like `range` and `estimate`, in the terms of the planned number. */
  value: number;
  binding: Constraint[];
  /** From the simulation: where the true value lies, and what the chain made of it. */
  range?: [number, number];
  estimate?: number | null;
  /** Simulated at the value. */
  services?: AnyEstimates['services'];
  carrier?: CarrierChoice;
  /** From the chain's own search. */
  largerValuesThatFail?: number[];
  exhaustive?: boolean;
}

export type Verdict = (Answered | NotFound) & {
  standing: Standing;
  /** Why the simulation could neither confirm nor correct the estimate. */
  undecided?: Reason;
};

function unscaled(
  question: PlanQuestion,
  search?: SearchResult,
  confirmation?: ConfirmResult,
): Verdict | undefined {
  const { answer, provisional, estimate } = confirmation?.output ?? {};
  if (answer && answer.value !== null)
    return { ...answer, standing: 'confirmed', binding: answer.binding ? [answer.binding] : [] };
  if (answer?.cause === 'no-answer') return { ...answer, standing: 'confirmed' };
  if (provisional && !answer) return { ...provisional, estimate, standing: 'provisional', binding: [] };

  const standing = confirmation || question.chain !== 'exact' ? 'estimate' : 'exact';
  const chain = search?.output?.answer;
  if (chain) return { ...chain, standing, undecided: answer };
  // The estimate of a cell is shown only where its simulation has given nothing better.
  const ended = answer !== undefined || confirmation?.status === 'stopped';
  return ended && estimate ? { value: estimate, binding: [], standing, undecided: answer } : undefined;
}

/** Undefined while there is nothing to say. */
export function verdictOf(
  question: PlanQuestion,
  search?: SearchResult,
  confirmation?: ConfirmResult,
): Verdict | undefined {
  const verdict = unscaled(question, search, confirmation);
  if (!verdict || verdict.value === null) return verdict;
  const { scale } = question;
  const { value, range, estimate } = verdict;
  return {
    ...verdict,
    value: scale * value,
    range: range && [scale * range[0], scale * range[1]],
    estimate: estimate && scale * estimate,
  };
}
