import { MixSolver } from '../mix-solver.ts';
import type { MixMetrics } from '../system/metrics.ts';
import { hasProductForm, type Mix, withTailsKept } from '../system/mix.ts';
import { PARAMETER_RANGES, setParameter } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import {
  brokenLimits,
  type Constraint,
  constraintsOf,
  type Limit,
  limitOf,
  type Trial,
  usedShare,
  type Variable,
} from './goal.ts';
import { KaufmanRoberts } from './kaufman-roberts.ts';
import { type Unit, UNITS } from './reason.ts';

/** A relative error to solve a trial to, and how near a limit it must then come for the next to be needed. */
interface Step {
  tolerance: number;
  doubtfulWithin: number;
}

const FULL_ACCURACY: Step = { tolerance: 0, doubtfulWithin: 0 };

/** Errors stay well below their tolerance, except that rough weights can leave a mix's rare loss far off. */
const STEPS: Record<'alone' | 'mixed', Step[]> = {
  alone: [
    { tolerance: 0.02, doubtfulWithin: 0.1 },
    { tolerance: 1e-3, doubtfulWithin: 0.005 },
    FULL_ACCURACY,
  ],
  mixed: [{ tolerance: 1e-5, doubtfulWithin: 0.02 }, FULL_ACCURACY],
};

/** The relative error of a trial that is not close to a limit, at most. */
export const TRIAL_TOLERANCE = STEPS.alone[0].tolerance;

export interface Probe extends Trial {
  broken: Constraint[];
  /** The probability that all servers are busy. */
  serversFull: number;
}

interface Solved extends Pick<Probe, 'metrics' | 'serversFull'> {
  /** The relative error; 0 for full accuracy. */
  tolerance: number;
}

/** Solves the chain at values of the varied parameter, each once, whatever limits they are then held to. */
export class Prober {
  /** Multiplications so far, roughly. Searches budget by this, not by the clock, so answers repeat. */
  work = 0;
  readonly mix: Mix;
  readonly vary: Variable;
  readonly unit: Unit;
  private readonly solver: MixSolver;
  private readonly recursion: KaufmanRoberts | undefined;
  private readonly solved = new Map<number, Solved>();

  constructor(mix: Mix, vary: Variable, solver = new MixSolver(), unit = UNITS) {
    this.unit = unit;
    this.mix = vary === 'capacity' ? withTailsKept(mix) : mix;
    this.vary = vary;
    this.solver = solver;
    if (vary === 'capacity' && hasProductForm(mix))
      this.recursion = new KaufmanRoberts(this.at(PARAMETER_RANGES.capacity.max));
  }

  at(value: number): Mix {
    return setParameter(this.mix, { parameter: this.vary }, value);
  }

  /** The values solved so far, rising. */
  tried(limits: Limit[]): Probe[] {
    return [...this.solved]
      .map(([value, solved]) => judge(value, solved, limits))
      .sort((a, b) => a.value - b.value);
  }

  /** The metrics to full accuracy. */
  *solve(value: number): Task<MixMetrics> {
    return (yield* this.solveTo(value, FULL_ACCURACY.tolerance)).metrics;
  }

  /** Solves as accurately as the verdict needs, and reports a value that is new as progress. */
  *probe(value: number, limits: Limit[]): Task<Probe, Trial> {
    const isNew = !this.solved.has(value);
    let solved!: Solved;
    for (const { tolerance, doubtfulWithin } of STEPS[this.mix.services.length > 1 ? 'mixed' : 'alone']) {
      const { metrics } = (solved = yield* this.solveTo(value, tolerance));
      const doubtful = constraintsOf(limits).some(
        (one) =>
          limitOf(limits[one.service], one.limit) < 1 &&
          Math.abs(usedShare(limits, metrics, one) - 1) < doubtfulWithin,
      );
      if (!doubtful) break;
    }
    const probe = judge(value, solved, limits);
    yield isNew ? { value, metrics: probe.metrics, meetsGoal: probe.meetsGoal } : undefined;
    return probe;
  }

  private *solveTo(value: number, tolerance: number): Task<Solved> {
    let solved = this.solved.get(value);
    if (solved && solved.tolerance <= tolerance) return solved;

    const byRecursion = this.recursion && (yield* this.recursion.solve(value));
    if (byRecursion) {
      solved = { metrics: byRecursion, serversFull: 0, tolerance: 0 };
    } else {
      const mix = this.at(value);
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

function judge(value: number, { metrics, serversFull }: Solved, limits: Limit[]): Probe {
  const broken = brokenLimits(limits, metrics);
  return { value, metrics, serversFull, broken, meetsGoal: broken.length === 0 };
}
