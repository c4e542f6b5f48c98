import { checkSystem, type System } from '../system/system.ts';
import { finish, type Task } from '../task.ts';
import { checkGoal, type Dimensioning, type Goal, type Trial } from './goal.ts';
import { Prober } from './prober.ts';
import { COUNTING_BUDGET, searchCount } from './search-count.ts';
import { searchRate } from './search-rate.ts';

/** The search as a task that reports each value it tries. */
export function dimensioning(
  system: System,
  goal: Goal,
  budget = COUNTING_BUDGET,
): Task<Dimensioning, Trial> {
  checkSystem(system);
  checkGoal(goal);
  const prober = new Prober(system, goal);
  return goal.vary === 'arrivalRate' ? searchRate(prober) : searchCount(prober, budget);
}

/**
 * The smallest capacity, the fewest servers or the largest arrival rate that keeps blocking and termination
 * within their limits, by the exact method; or the reason why there is none.
 */
export function dimension(system: System, goal: Goal): Dimensioning {
  return finish(dimensioning(system, goal));
}
