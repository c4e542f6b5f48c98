import { checkMixGoal, type Trial } from '../model/dimensioning/goal.ts';
import { Evaluator } from '../model/dimensioning/evaluator.ts';
import { COUNTING_BUDGET, dimensioning, ESTIMATE_BUDGET } from '../model/dimensioning/search.ts';
import type { MixSolver } from '../model/mix-solver.ts';
import { checkChain } from '../model/system/methods.ts';
import { checkMix } from '../model/system/mix.ts';
import type { Task } from '../model/task.ts';
import type { JobOf, SearchResult } from './jobs.ts';

/** Plan's search on the chain, with the values that it has tried. */
export function* searchTask(
  { mix, estimateOnly, ...goal }: JobOf<'dimension'>,
  solver: MixSolver,
): Task<SearchResult, SearchResult> {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkChain(mix, 'confirmMix');
  const steps = dimensioning(
    new Evaluator(mix, goal, solver),
    goal.limits,
    estimateOnly ? ESTIMATE_BUDGET : COUNTING_BUDGET,
  );
  const trials: Trial[] = [];
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (step.value) trials.push(step.value);
    yield step.value && { trials };
  }
  return { trials, answer: step.value };
}
