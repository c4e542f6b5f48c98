import type { LevelSums } from '../approximate/level-sums.ts';
import { RelsError } from '../error.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { eliminate } from './elimination.ts';
import { Iteration, type IterationOptions } from './iteration.ts';
import type { Solution } from './solution.ts';

/** The exact method: iteration, with block elimination as the fallback where that fits. */
export class ExactSolver {
  private iteration = new Iteration();

  *solve(system: System, sums: LevelSums, options?: IterationOptions): Task<Solution> {
    try {
      return yield* this.iteration.solve(system, sums, options);
    } catch (failure) {
      // What the failed solve left behind must not seed the next.
      this.iteration = new Iteration();
      if (!(failure instanceof RelsError && failure.kind === 'not-converged')) throw failure;
      try {
        return yield* eliminate(system);
      } catch (error) {
        throw error instanceof RelsError ? failure : error;
      }
    }
  }
}
