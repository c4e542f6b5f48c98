/** Plan's confirmation. It brings the radio code with it, so a worker loads it when first asked. */
import { mixConfirmation } from '../model/dimensioning/confirm/confirm.ts';
import type { Confirmation, ConfirmProgress } from '../model/dimensioning/confirm/confirmation.ts';
import { reporting } from '../model/dimensioning/confirm/reporting.ts';
import type { MixGoal } from '../model/dimensioning/goal.ts';
import type { Advance } from '../model/simulation/stream.ts';
import type { Task } from '../model/task.ts';
import { cellDimensioning, type CellDimensioning } from '../radio/traffic/dimension-cell.ts';
import { capacityOf, cellOf, isCell, trafficOf } from '../scenario/systems.ts';
import type { ConfirmResult, JobOf } from './jobs.ts';

export function* confirmTask(
  { system, goal, seed }: JobOf<'confirm'>,
  advance: Advance,
): Task<ConfirmResult, ConfirmResult> {
  const steps: Task<CellDimensioning | Confirmation, ConfirmProgress> = isCell(system)
    ? cellDimensioning(
        cellOf(system.radio),
        trafficOf(system),
        { ...goal, seed, capacity: goal.vary === 'capacity' ? undefined : capacityOf(system) },
        advance,
      )
    : mixConfirmation(system, goal as MixGoal, { seed, advance });
  let last: ConfirmResult = { done: 0, estimate: null, trials: [] };
  const answer = yield* reporting(steps, (progress) => (last = progress));
  return { ...last, done: 1, answer };
}
