import { RelsError } from '../error.ts';
import { MixSolver } from '../mix-solver.ts';
import { methodsFor } from '../system/methods.ts';
import type { MixMetrics } from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import type { Task } from '../task.ts';
import { mixAt } from './axis.ts';
import { LARGEST } from './bounds.ts';
import { reporting } from './confirm/reporting.ts';
import {
  brokenLimits,
  constraintsOf,
  type Limit,
  limitOf,
  type Loss,
  type Trial,
  usedShare,
  type Variable,
  type Varied,
} from './goal.ts';
import { KaufmanRoberts } from './kaufman-roberts.ts';
import type { Constraint } from './limits.ts';
import { MODEL_TERMS, type Terms } from './reason.ts';

/** A relative error to solve a trial to, and how near a limit it must then come for the next to be needed. */
interface Accuracy {
  tolerance: number;
  doubtfulWithin: number;
}

const FULL_ACCURACY: Accuracy = { tolerance: 0, doubtfulWithin: 0 };

/** Errors stay well below their tolerance, except that rough weights can leave a mix's rare loss far off. */
const ACCURACIES: Record<'alone' | 'mixed', Accuracy[]> = {
  alone: [
    { tolerance: 0.02, doubtfulWithin: 0.1 },
    { tolerance: 1e-3, doubtfulWithin: 0.005 },
    FULL_ACCURACY,
  ],
  mixed: [{ tolerance: 1e-5, doubtfulWithin: 0.02 }, FULL_ACCURACY],
};

export interface Evaluation extends Trial {
  broken: Constraint<Loss>[];
  /** The probability that an arrival finds all servers busy. */
  serversFull: number;
}

interface Solved extends Pick<Evaluation, 'metrics' | 'serversFull'> {
  /** The relative error; 0 for full accuracy. */
  tolerance: number;
}

/** Solves the chain at values of the varied parameter. */
export class Evaluator implements Varied {
  /** Multiplications so far, roughly. Searches budget by this, not by the clock, so answers repeat. */
  work = 0;
  readonly mix: Mix;
  readonly vary: Variable;
  readonly service: number | undefined;
  readonly terms: Terms;
  private readonly solver: MixSolver;
  private readonly recursion: KaufmanRoberts | undefined;
  private readonly solved = new Map<number, Solved>();

  constructor(mix: Mix, { vary, service }: Varied, solver = new MixSolver(), terms = MODEL_TERMS) {
    this.terms = terms;
    this.mix = mix;
    this.vary = vary;
    this.service = service;
    this.solver = solver;
    if (vary === 'capacity' && methodsFor(mix).recursive)
      this.recursion = new KaufmanRoberts(mixAt(mix, this, LARGEST));
  }

  /** The metrics to full accuracy. */
  *solve(value: number): Task<MixMetrics> {
    return (yield* this.solveTo(value, FULL_ACCURACY.tolerance)).metrics;
  }

  /** Solves as accurately as it takes to tell whether the limits are met, and reports the trial as progress. */
  *evaluate(value: number, limits: Limit[]): Task<Evaluation, Trial> {
    let solved!: Solved;
    for (const { tolerance, doubtfulWithin } of ACCURACIES[
      this.mix.services.length > 1 ? 'mixed' : 'alone'
    ]) {
      const { metrics } = (solved = yield* this.solveTo(value, tolerance));
      const doubtful = constraintsOf(limits).some(
        (one) =>
          limitOf(limits[one.service], one.limit) < 1 &&
          Math.abs(usedShare(limits, metrics, one) - 1) < doubtfulWithin,
      );
      if (!doubtful) break;
    }
    const broken = brokenLimits(limits, solved.metrics);
    const trial = { value, metrics: solved.metrics, meetsGoal: broken.length === 0 };
    yield trial;
    return { ...trial, broken, serversFull: solved.serversFull };
  }

  private *solveTo(value: number, tolerance: number): Task<Solved> {
    let solved = this.solved.get(value);
    if (solved && solved.tolerance <= tolerance) return solved;

    const byRecursion = this.recursion && (yield* this.recursion.solve(value));
    if (byRecursion) {
      solved = { metrics: byRecursion, serversFull: 0, tolerance: 0 };
    } else {
      const mix = mixAt(this.mix, this, value);
      const { metrics, serversFull, diagnostics } = yield* this.solver.chain(mix, {
        tolerance: tolerance || undefined,
      });
      const { states, iterations } = diagnostics;
      const cost = this.solver.costPerState(mix);
      // The closed form sums over the states once for each capacity, and else only over the levels.
      if (iterations > 0) this.work += states * (iterations + 2) * (4 * cost + 50);
      else this.work += this.vary === 'capacity' ? states * (cost + 50) : 50 * mix.servers;
      solved = { metrics, serversFull, tolerance: iterations > 0 ? tolerance : 0 };
    }
    this.solved.set(value, solved);
    return solved;
  }
}

/** Whether the chain of a mix, as it stands, is within the limits. */
export function* chainMeets(mix: Mix, limits: Limit[]): Task<boolean, Trial> {
  const trial = MixSolver.lend((solver) =>
    new Evaluator(mix, { vary: 'servers' }, solver).evaluate(mix.servers, limits),
  );
  return (yield* trial).meetsGoal;
}

/** The result of a task that solves chains, with bare pauses; undefined if one is too large or does not settle. */
export function* unlessUnsolvable<Result>(task: Task<Result, unknown>): Task<Result | undefined> {
  try {
    return yield* reporting(task, () => undefined as never);
  } catch (error) {
    if (error instanceof RelsError && error.kind !== 'input') return undefined;
    throw error;
  }
}
