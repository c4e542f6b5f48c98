/** What Plan has the workers do, and its answer as it stands: from the chain, and then from the simulation. */
import type { JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import type { Losses } from '../../model/dimensioning/confirm/assessment.ts';
import type { MixGoal, NotFound, Resource } from '../../model/dimensioning/goal.ts';
import type { Constraint } from '../../model/dimensioning/limits.ts';
import type { Reason } from '../../model/dimensioning/reason.ts';
import type { CellVariable } from '../../radio/planning/cell-goal.ts';
import type { CellDimensioning } from '../../radio/traffic/dimension-cell.ts';
import { infoOf } from '../../scenario/parameters.ts';
import { DIGITS, rounded, safeSide, type Side } from '../../scenario/plan-rounding.ts';
import type { PlanQuestion } from '../../scenario/plan.ts';
import { allowed } from '../../scenario/sweep.ts';
import { isCell } from '../../scenario/systems.ts';
import { type Point, through } from './evidence.ts';

export type SearchResult = Result<JobOf<'dimension'>>;
export type ConfirmResult = Result<JobOf<'confirm'>>;

/** The search by the chain. A cell has none of its own, as its simulation starts from one. */
export function searchJob({ system, goal, chain }: PlanQuestion): JobOf<'dimension'> | undefined {
  return chain && !isCell(system)
    ? { kind: 'dimension', mix: system, ...(goal as MixGoal), estimateOnly: chain !== 'exact' }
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

export const STANDINGS: Record<Standing, string> = {
  exact: 'exact',
  estimate: 'estimate, not confirmed',
  provisional: 'simulated, not yet confirmed',
  confirmed: 'confirmed by simulation',
};

export function digitsOf(standing: Standing): number {
  return standing === 'exact' ? DIGITS.exact : DIGITS.simulated;
}

type CellAnswer = Exclude<CellDimensioning, { value: null }>;

/** Its numbers are values of the planned number, rounded as the page shows them everywhere. */
export interface Answered extends Partial<
  Pick<CellAnswer, 'range' | 'estimate' | 'carrier' | 'coverageRadius' | 'interferenceLimited'>
> {
  value: number;
  binding: Constraint[];
  bottleneck?: Resource;
  /** From the simulation: each service at the answer, and a curve that has a point at `value`. */
  services?: Losses[];
  curve?: Point[];
  /** From the chain's own search. */
  largerValuesThatFail?: number[];
  exhaustive?: boolean;
}

export type Unanswered = NotFound &
  Partial<Pick<Extract<CellDimensioning, { value: null }>, 'unmet' | 'remedies' | 'interferenceLimited'>>;

export type Verdict<Outcome = Answered | Unanswered> = Outcome & {
  standing: Standing;
  /** Why the simulation could neither confirm nor correct the estimate. */
  undecided?: Reason;
};

/** In the search's own terms. */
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
  const { system, goal, target, scale } = question;
  const { range, estimate, curve, coverageRadius, standing } = verdict;
  const shown = (found: number, side?: Side): number =>
    allowed(infoOf(system, target), rounded(scale * found, goal.vary, digitsOf(standing), side));
  const value = shown(verdict.value);
  return {
    ...verdict,
    value,
    // Rounded outward, the range holds the rounded value too.
    range: range && [shown(range[0], 'floor'), shown(range[1], 'ceil')],
    estimate: estimate && shown(estimate),
    coverageRadius: coverageRadius && shown(coverageRadius),
    curve: curve && through(scaledPoints(curve, scale), scale * verdict.value, value),
  };
}

export function scaledPoints(points: Point[], scale: number): Point[] {
  return points.map(({ value, readings }) => ({ value: scale * value, readings }));
}

/** The end of the range at which the goal is met for sure. */
export function safeEnd(vary: CellVariable, { value, range }: Answered): number {
  return range?.[safeSide(vary) === 'floor' ? 0 : 1] ?? value;
}

/** The limit that binds, or that cannot be met. */
export function decidingLimit(verdict: Verdict): Constraint | undefined {
  return verdict.value === null ? verdict.unmet : verdict.binding[0];
}
