import type { Trial } from '../model/dimensioning/goal.ts';
import { Evaluator } from '../model/dimensioning/evaluator.ts';
import { COUNTING_BUDGET, dimensioning, ESTIMATE_BUDGET } from '../model/dimensioning/search.ts';
import type { MixSolver } from '../model/mix-solver.ts';
import { checkMix } from '../model/system/mix.ts';
import type { Task } from '../model/task.ts';
import type { JobOf, SearchResult } from './jobs.ts';

/** Plan's search on the chain, with the values that it has tried. */
export function* searchTask(
  { mix, vary, limits, estimateOnly }: JobOf<'dimension'>,
  solver: MixSolver,
): Task<SearchResult, SearchResult> {
  checkMix(mix);
  const steps = dimensioning(
    new Evaluator(mix, vary, solver),
    limits,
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
