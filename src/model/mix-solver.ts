import { approximate } from './approximate/approximations.ts';
import { LevelSums } from './approximate/level-sums.ts';
import { eliminate } from './chain/elimination.ts';
import { Iteration, type IterationOptions } from './chain/iteration.ts';
import type { Solution } from './chain/solution.ts';
import { solveProductForm } from './chain/without-signals.ts';
import { RelsError } from './error.ts';
import { Arena } from './numerics/kernels/arena.ts';
import type { Method } from './system/methods.ts';
import type { MixMetrics } from './system/metrics.ts';
import { hasProductForm, type Mix, offeredErlangs, type Service } from './system/mix.ts';
import { admittedServices, describes, type Profile } from './system/profile.ts';
import type { Task } from './task.ts';

/** Neighbours in a sweep share a state space while √Erlangs, by which the customers spread, is this close… */
const SHARED_SPREAD = 4;
/** …and so is log(1 + γ/μ), for up to this many points. */
const SHARED_CHURN = 2;
const SHARED_POINTS = 200;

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

  /** The chain: in closed form where it has one, else by iteration, with block elimination as the fallback. */
  *chain(mix: Mix, options?: IterationOptions): Task<Solution> {
    const sums = this.sumsFor(mix);
    if (hasProductForm({ ...mix, services: admittedServices(sums.profile, mix) }))
      return yield* solveProductForm(mix, sums);
    try {
      return yield* this.iteration.solve(mix, sums, options);
    } catch (failure) {
      const { weights } = this.iteration;
      // What the failed solve left behind must not seed the next.
      this.iteration = new Iteration();
      if (!(failure instanceof RelsError && failure.kind === 'not-converged')) throw failure;
      try {
        return yield* eliminate(mix, options?.maxRounds, weights);
      } catch (error) {
        throw error instanceof RelsError ? failure : error;
      }
    }
  }

  /** Solves `mixes[index]`; those after it only tell what to prepare for. An approximation needs `isSystem`. */
  *metrics(mixes: Mix[], index: number, method: Method): Task<MixMetrics> {
    const mix = mixes[index];
    const sums = this.sumsFor(mix);
    if (method === 'exact' || sums.profile.services.length === 0)
      return (yield* this.chain(mix, { ahead: lookAhead(sums.profile, mixes, index) })).metrics;
    const metrics = yield* approximate(mix, method, sums);
    return { services: [metrics], overall: metrics };
  }

  /** Multiplications for each state in one sum over the demands. */
  costPerState(mix: Mix): number {
    return this.sumsFor(mix).profile.cost;
  }

  private sumsFor(mix: Mix): LevelSums {
    if (this.sums && describes(this.sums.profile, mix)) return this.sums;
    // The new sums overwrite the old in the arena, even if memory runs out before they are whole.
    this.sums = undefined;
    return (this.sums = new LevelSums(mix, this.arena));
  }
}

/** The last of the following mixes that is close enough to share a state space with this one. */
function lookAhead(profile: Profile, mixes: Mix[], index: number): Mix {
  const mix = mixes[index];
  const spread = ({ services }: Mix): number => Math.sqrt(offeredErlangs(services));
  const churn = ({ signalRate, serviceRate }: Service): number => Math.log1p(signalRate / serviceRate);
  const close = (other: Mix | undefined): boolean =>
    other?.servers === mix.servers &&
    describes(profile, other) &&
    Math.abs(spread(other) - spread(mix)) <= SHARED_SPREAD &&
    other.services.every((service, k) => Math.abs(churn(service) - churn(mix.services[k])) <= SHARED_CHURN);
  let last = index;
  while (last - index < SHARED_POINTS && close(mixes[last + 1])) last++;
  return mixes[last];
}
