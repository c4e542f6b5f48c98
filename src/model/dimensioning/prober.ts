import { Solver } from '../sweeper.ts';
import type { System } from '../system/system.ts';
import type { Task } from '../task.ts';
import { brokenLimits, type Goal, type Limit, limitOf, LIMITS, type Trial } from './goal.ts';

/** A trial that is not within 5% of a limit is settled by a solve to this relative error. */
const ROUGH = 1e-4;

export interface Probe extends Trial {
  broken: Limit[];
  /** The probability that all servers are busy. */
  serversFull: number;
}

/** Solves the system at values of the varied parameter, each once, and reports each as progress. */
export class Prober {
  /** Multiplications so far, roughly. Searches budget by this, not by the clock, so answers repeat. */
  work = 0;
  readonly system: System;
  readonly goal: Goal;
  private readonly solver = new Solver();
  private readonly probes = new Map<number, Probe>();

  constructor(system: System, goal: Goal) {
    this.system = system;
    this.goal = goal;
  }

  get trials(): Probe[] {
    return [...this.probes.values()];
  }

  *probe(value: number): Task<Probe, Trial> {
    const known = this.probes.get(value);
    if (known) return known;
    const rough = yield* this.solve(value, ROUGH);
    const close = LIMITS.some((limit) => {
      const bound = limitOf(this.goal, limit);
      return bound < 1 && Math.abs(rough.metrics[limit] / bound - 1) < 0.05;
    });
    const probe = close ? yield* this.solve(value) : rough;
    yield { value, metrics: probe.metrics, meetsGoal: probe.meetsGoal };
    return probe;
  }

  /** Solves to full accuracy, unless a tolerance is given. */
  *solve(value: number, tolerance?: number): Task<Probe> {
    const system = { ...this.system, [this.goal.vary]: value };
    const { metrics, serversFull, diagnostics } = yield* this.solver.exact(system, { tolerance });
    const cost = this.solver.costPerState(system);
    this.work += diagnostics.states * (diagnostics.iterations + 2) * (4 * cost + 50);
    const broken = brokenLimits(this.goal, metrics);
    const probe = { value, metrics, serversFull, broken, meetsGoal: broken.length === 0 };
    this.probes.set(value, probe);
    return probe;
  }
}
