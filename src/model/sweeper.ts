import { approximate } from './approximate/approximations.ts';
import { LevelSums } from './approximate/level-sums.ts';
import { ExactSolver } from './chain/fallback.ts';
import type { IterationOptions } from './chain/iteration.ts';
import type { Solution } from './chain/solution.ts';
import { kernelCost } from './numerics/convolution.ts';
import type { Method } from './system/methods.ts';
import type { Metrics } from './system/metrics.ts';
import type { System } from './system/system.ts';
import type { Task } from './task.ts';

/** Solves one valid system after another, reusing whatever they share. Each solve is a pausable task. */
export class Solver {
  private sums: LevelSums | undefined;
  private readonly exactSolver = new ExactSolver();

  exact(system: System, options?: IterationOptions): Task<Solution> {
    return this.exactSolver.solve(system, this.sumsFor(system), options);
  }

  /** Solves `systems[index]`. The systems after it only tell what to prepare for. */
  *metrics(systems: System[], index: number, method: Method): Task<Metrics> {
    const system = systems[index];
    if (method !== 'exact') return yield* approximate(system, method, this.sumsFor(system));
    // Without signals the chain has the product form, and the new method is that form itself.
    if (system.signalRate === 0) return yield* approximate(system, 'new', this.sumsFor(system));
    return (yield* this.exact(system, { ahead: lookAhead(systems, index) })).metrics;
  }

  /** Multiplications for each state in one sum over the demand. */
  costPerState(system: System): number {
    return kernelCost(this.sumsFor(system).profile.kernel);
  }

  private sumsFor(system: System): LevelSums {
    return (this.sums = LevelSums.reuse(this.sums, system));
  }
}

/** The last of the following systems that is close enough to share a state space with this one. */
function lookAhead(systems: System[], index: number): System {
  const system = systems[index];
  // The number of customers spreads like the root of the load.
  const spread = (s: System): number => Math.sqrt(s.arrivalRate / s.serviceRate);
  const churn = (s: System): number => Math.log1p(s.signalRate / s.serviceRate);
  const close = (other: System | undefined): boolean =>
    other?.capacity === system.capacity &&
    other.servers === system.servers &&
    Math.abs(spread(other) - spread(system)) <= 4 &&
    Math.abs(churn(other) - churn(system)) <= 2;
  let last = index;
  while (last - index < 200 && close(systems[last + 1])) last++;
  return systems[last];
}
