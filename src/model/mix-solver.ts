import { approximate } from './approximate/approximations.ts';
import { admittedServices, describes } from './approximate/demand-tables.ts';
import { LevelSums } from './approximate/level-sums.ts';
import { solveProductForm } from './chain/closed-form.ts';
import { eliminate } from './chain/elimination.ts';
import { Iteration, type IterationOptions } from './chain/iteration/iteration.ts';
import { lookAhead } from './chain/iteration/workspace.ts';
import type { Solution } from './chain/solution.ts';
import { WorkBudget } from './chain/work-budget.ts';
import { RelsError } from './error.ts';
import { Arena } from './numerics/kernels/arena.ts';
import { type ChainSolver, type Method, methodsFor } from './system/methods.ts';
import type { MixMetrics } from './system/metrics.ts';
import type { Mix } from './system/mix.ts';
import type { Task } from './task.ts';

/** Solves one valid mix after another, reusing whatever they share. Each solve is a pausable task. */
export class MixSolver {
  private readonly arena: Arena;
  private sums: LevelSums | undefined;
  private iteration = new Iteration();

  constructor(arena = Arena.take()) {
    this.arena = arena;
  }

  /** Runs a task with a solver of its own, whose memory then serves the next. */
  static *lend<Result, Progress>(
    task: (solver: MixSolver) => Task<Result, Progress>,
  ): Task<Result, Progress> {
    const solver = new MixSolver();
    try {
      return yield* task(solver);
    } finally {
      solver.arena.recycle();
    }
  }

  /** The chain, by the fastest solver that `methodsFor` allows. If that does not converge, the next takes over. */
  *chain(mix: Mix, options: IterationOptions = {}): Task<Solution> {
    const { budget = new WorkBudget(mix), maxRounds } = options;
    let failure: RelsError | undefined;
    let weights: number[] | undefined;
    for (const solver of this.solversFor(mix)) {
      try {
        if (solver === 'closed-form') return yield* solveProductForm(mix, this.sumsFor(mix));
        if (solver === 'elimination') return yield* eliminate(mix, { budget, maxRounds, weights });
        return yield* this.iteration.solve(mix, this.sumsFor(mix), { ...options, budget });
      } catch (error) {
        // What the failed solve left behind must not seed the next, but its weights are a start for the fallback.
        weights = this.iteration.weights;
        this.iteration = new Iteration();
        if (!(error instanceof RelsError)) throw error;
        failure ??= error;
        if (error.kind !== 'not-converged') break;
      }
    }
    throw failure ?? new RelsError('services', 'The chain cannot follow these services. Call simulateMix.');
  }

  /** Solves `mixes[index]`; those after it only tell what to prepare for. An approximation needs `isSystem`. */
  *metrics(mixes: Mix[], index: number, method: Method): Task<MixMetrics> {
    const mix = mixes[index];
    const sums = this.sumsFor(mix);
    if (method === 'exact' || sums.tables.services.length === 0)
      return (yield* this.chain(mix, { ahead: lookAhead(sums.tables, mixes, index) })).metrics;
    const metrics = yield* approximate(mix, method, sums);
    return { services: [metrics], overall: metrics };
  }

  /** Multiplications for each state in one sum over the demands. */
  costPerState(mix: Mix): number {
    return this.sumsFor(mix).tables.cost;
  }

  /** The signals and guard of a service that is never admitted do not stand in the way of the closed form. */
  private solversFor(mix: Mix): ChainSolver[] {
    const { solvers } = methodsFor(mix);
    if (solvers[0] !== 'iteration') return solvers;
    return methodsFor({ ...mix, services: admittedServices(this.sumsFor(mix).tables, mix) }).solvers;
  }

  private sumsFor(mix: Mix): LevelSums {
    if (this.sums && describes(this.sums.tables, mix)) return this.sums;
    // The new sums overwrite the old in the arena, even if memory runs out before they are whole.
    this.sums = undefined;
    return (this.sums = new LevelSums(mix, this.arena));
  }
}
