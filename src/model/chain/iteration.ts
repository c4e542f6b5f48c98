/**
 * The exact method by iteration on the states that matter, at O(states × demand sizes) a pass.
 * One instance serves a whole sweep: it keeps its state space and starts from its last solutions.
 *
 * A round forecasts which states matter, and how much, and iterates to convergence on them. The result
 * stands only if it bears both forecasts out; otherwise it becomes the forecast of another round.
 */
import type { LevelSums } from '../approximate/level-sums.ts';
import { RelsError } from '../error.ts';
import { Anderson } from '../numerics/anderson.ts';
import { kernelCost } from '../numerics/convolution.ts';
import type { Metrics } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { Balance } from './balance.ts';
import { summarise } from './level-means.ts';
import type { Solution } from './solution.ts';
import { weighStates } from './state-norm.ts';
import { buildStateSpace, type StateSpace } from './state-space.ts';
import {
  covers,
  type Experience,
  learn,
  magnification,
  planTruncation,
  type Truncation,
  unite,
} from './truncation.ts';
import { WarmStart } from './warm-start.ts';

/** Mixing costs about as much as a pass, so two passes between mixings are fastest. */
const PASSES = 2;
/** No residual can be counted on to fall below this. */
const ROUNDING = 1e-12;
const MAX_ROUNDS = 12;
/** Iterations × states × demand sizes: about a minute. */
const MAX_WORK = 2e10;
/**
 * When this many mixings have not halved the residual, the history is dropped and the passes between mixings
 * are doubled. A change moves down only one level a pass, and mixing stalls while one is on a long way down.
 */
const PATIENCE = 30;
/** A state space is built this much more generously than needed, so that it outlasts small surprises. */
const MARGIN = 5;

export interface IterationOptions {
  /** The relative error allowed in each metric, to truncation and to convergence alike. */
  tolerance?: number;
  /** A later system of the sweep, with other rates, for the state space to cover as well. */
  ahead?: System;
  maxIterations?: number;
}

interface Workspace {
  balance: Balance;
  mixer: Anderson;
}

export class Iteration {
  private workspace: Workspace | undefined;
  private experience: Experience | undefined;
  private readonly warmStart = new WarmStart();

  *solve(system: System, sums: LevelSums, options: IterationOptions = {}): Task<Solution> {
    const { tolerance = 3e-7, ahead, maxIterations = 10_000 } = options;
    this.warmStart.moveTo(system);
    let need = yield* this.plan(system, sums, tolerance);
    let iterations = 0;

    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (!this.workspace || !serves(this.workspace.balance.space, system, sums, need)) {
        this.workspace = undefined;
        // Each forecast that fails is trusted less than the one before.
        const space = yield* this.build(system, sums, tolerance / MARGIN ** (1 + round * round), ahead);
        this.workspace = { balance: new Balance(space), mixer: new Anderson(space.length) };
      }
      const { balance, mixer } = this.workspace;
      const { space, x } = balance;

      balance.setRates(system);
      this.warmStart.guess(space, x);
      const guessed = balance.measure();
      const forecast = summarise(system, guessed);
      weighStates(mixer.weights, space, system, guessed, forecast);

      const limit = Math.min(maxIterations, MAX_WORK / (space.length * kernelCost(space.profile.kernel)));
      iterations += yield* converge(this.workspace, forecast.metrics, tolerance, limit - iterations);
      const levels = balance.measure();
      if (!levels.every((level) => Number.isFinite(level.logMass))) break;
      const { metrics, masses, serversFull } = summarise(system, levels);

      this.warmStart.remember(space, x);
      const ends = space.windows.map(({ start, count }) => Math.max(x[start], x[start + count - 1]));
      this.experience = learn(system, sums.levels, levels, ends);
      need = yield* this.plan(system, sums, tolerance);
      if (covers(space.truncation, need) && alike(forecast.metrics, metrics)) {
        return {
          metrics,
          serversFull,
          diagnostics: { solver: 'iteration', states: space.states, iterations, residual: mixer.residual },
          forEachState: (visit) =>
            space.windows.forEach(({ customers, start, low, count }, k) => {
              for (let i = 0; i < count; i++) {
                visit(
                  customers,
                  (low + i) * space.profile.step,
                  masses[k] * space.c[start + i] * x[start + i],
                );
              }
            }),
        };
      }
    }
    throw notConverged();
  }

  private *plan(system: System, sums: LevelSums, error: number): Task<Truncation> {
    return planTruncation(system, sums.levels, yield* sums.cover(system), error, this.experience);
  }

  private *build(system: System, sums: LevelSums, error: number, ahead = system): Task<StateSpace> {
    const own = yield* this.plan(system, sums, error);
    let roomy = ahead === system ? own : unite(own, yield* this.plan(ahead, sums, error));
    if (!this.experience) {
      // A first forecast overstates terminations, and so understates the upper levels.
      const calmer = { ...ahead, signalRate: Math.min(system.signalRate, ahead.signalRate) / 2 };
      roomy = unite(roomy, yield* this.plan(calmer, sums, error));
    }
    try {
      return yield* buildStateSpace(sums.profile, roomy);
    } catch (error) {
      if (roomy === own) throw error;
      return yield* buildStateSpace(sums.profile, own);
    }
  }
}

/** Iterates until the error is within tolerance, and returns how many iterations that took. */
function* converge(
  { balance, mixer }: Workspace,
  about: Metrics,
  tolerance: number,
  limit: number,
): Task<number> {
  // A pass redraws about one customer in n, so the error can be n times the change that it makes.
  // Nearly degenerate demands are slower than that, which the 15 and the check on the correction cover.
  // In overload a freed place is refilled at once, and the mix of sizes changes more slowly still.
  const slowness = (about.meanCustomers + 15) / Math.max(1e-5, Math.min(1, 2 * (1 - about.blocking)));
  const target = Math.max(ROUNDING, (tolerance * PASSES) / (slowness * magnification(about)));
  mixer.start(balance.x);
  let best = Infinity;
  let stalled = 0;
  for (let iteration = 1, stride = 1; iteration <= limit; iteration += stride) {
    yield* balance.relax(stride * PASSES);
    mixer.mix(balance.x);
    if (mixer.residual <= target && mixer.correction <= tolerance / 3) return iteration;
    if (Number.isNaN(mixer.residual)) break;
    if (mixer.residual < best / 2) {
      [best, stalled] = [mixer.residual, 0];
    } else if (++stalled > PATIENCE) {
      [best, stalled, stride] = [mixer.residual, 0, 2 * stride];
      mixer.forget();
    }
    yield;
  }
  throw notConverged();
}

function serves(space: StateSpace, system: System, sums: LevelSums, need: Truncation): boolean {
  const top = space.windows[space.windows.length - 1].customers;
  return space.profile === sums.profile && top <= system.servers && covers(space.truncation, need);
}

function alike(a: Metrics, b: Metrics): boolean {
  const near = (u: number, v: number): boolean => u <= 3 * v + 1e-290 && v <= 3 * u + 1e-290;
  return near(a.blocking, b.blocking) && near(a.signalLoss, b.signalLoss);
}

function notConverged(): RelsError {
  const message = 'The exact method did not converge for this system, so it gives no result.';
  return new RelsError('system', message, 'not-converged');
}
