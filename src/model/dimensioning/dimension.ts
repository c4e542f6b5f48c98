import { MixSolver } from '../mix-solver.ts';
import { checkChain } from '../system/methods.ts';
import { checkMix, type Mix } from '../system/mix.ts';
import { checkSystem, mixOf, type System } from '../system/system.ts';
import { mixSlips, systemSlips, withWarnings } from '../system/slips.ts';
import { finish } from '../task.ts';
import {
  checkGoal,
  checkMixGoal,
  type Dimensioning,
  type Goal,
  type Limit,
  type MixDimensioning,
  type MixGoal,
  type Varied,
} from './goal.ts';
import { Evaluator } from './evaluator.ts';
import { dimensioning } from './search.ts';

function search(mix: Mix, varied: Varied, limits: Limit[]): MixDimensioning {
  return finish(MixSolver.lend((solver) => dimensioning(new Evaluator(mix, varied, solver), limits)));
}

/**
 * The smallest capacity, the fewest servers or the largest arrival rate that keeps blocking and termination
 * within their limits, by the exact method; or the reason why there is none.
 */
export function dimension(system: System, goal: Goal): Dimensioning {
  checkSystem(system, 'dimensionMix');
  checkGoal(goal);
  const answer = search(mixOf(system), goal, [goal]);
  const own =
    answer.value === null
      ? answer
      : { ...answer, metrics: answer.metrics.overall, binding: answer.binding.map(({ limit }) => limit) };
  return withWarnings(own, systemSlips(system));
}

/**
 * The same for a mix, by the chain, with limits for each service. `load` is a factor on every arrival rate,
 * and `sources` are those of one service. A mix without a chain is refused: see `confirmMix`.
 */
export function dimensionMix(mix: Mix, goal: MixGoal): MixDimensioning {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkChain(mix, 'confirmMix');
  return withWarnings(search(mix, goal, goal.limits), mixSlips(mix));
}
