import type { Estimates } from '../../simulation/estimates.ts';
import { SEED_RANGE } from '../../simulation/limits.ts';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import { checkMix, type Mix } from '../../system/mix.ts';
import { checkRange } from '../../system/range.ts';
import { mixSlips, withWarnings } from '../../system/slips.ts';
import { finish, type Task } from '../../task.ts';
import { mixAt } from '../axis.ts';
import { checkMixGoal, LOSSES, type MixGoal } from '../goal.ts';
import { boundsOf } from '../limits.ts';
import { MODEL_TERMS } from '../reason.ts';
import type { Confirmation, ConfirmProgress } from './confirmation.ts';
import { courseOf } from './mix-course.ts';
import { simulatedSearch } from './simulated-search.ts';
import type { RunOptions } from './trials.ts';

export type { Confirmation };

/** Confirms the dimensioning of a mix by simulating its real system. */
export function* mixConfirmation(
  mix: Mix,
  goal: MixGoal,
  options: RunOptions,
): Task<Confirmation, ConfirmProgress<Estimates>> {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkRange('seed', options?.seed, SEED_RANGE);
  const answer = yield* simulatedSearch(
    {
      ...(yield* courseOf(mix, goal, MODEL_TERMS)),
      services: mix.services,
      terms: MODEL_TERMS,
      bounds: boundsOf(goal, LOSSES),
      *simulatorAt(value) {
        yield;
        return mixSimulator(mixAt(mix, goal, value));
      },
    },
    options,
  );
  // Only the two losses have limits.
  return withWarnings(answer as Confirmation, mixSlips(mix));
}

/** As `dimensionMix`, but the answer is that of the simulated real system, beside the chain's estimate of it. */
export function confirmMix(mix: Mix, goal: MixGoal & { seed: number }): Confirmation {
  return finish(mixConfirmation(mix, goal, { seed: goal?.seed }));
}
