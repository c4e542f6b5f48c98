import type { Task } from '../../task.ts';
import { type Axis, bracketOf, clamp, findBoundary, nextStep, type Outcomes } from '../axis.ts';
import type { Limit } from '../goal.ts';
import { pooledAt, type Run } from './pooling.ts';
import { eventsNeeded, roundTowards, type Trials } from './trials.ts';
import { assess, type Assessment, doubtOf, type Losses } from './verdict.ts';

/** The lowest steps that pass these tests are the answer and the two ends of its range. */
const TESTS = ['meetsGoal', 'mayMeet', 'surelyMeets'] as const;
type Test = (typeof TESTS)[number];
export type Boundaries = Record<Test, number>;

/** A pooled round takes the events so far to at most this many times as many, as the answer still moves. */
const GROWTH = 3;
/** Pooling is given up if it has not found the answer with runs at this many values. */
const MOST_POOLED = 30;

/** The answer's losses are reported, so its worst must be tight even where it is significantly below its limit. */
function doubtAtAnswer(assessment: Assessment): number {
  return Math.max(doubtOf(assessment), (assessment.meetsGoal && assessment.worst?.halfWidth) || 0);
}

/** Looks for the step at which the simulated losses come within their limits. Each task yields after a round. */
export class SimulatedSearch<Service extends Losses> {
  private readonly steps = new Set<number>();
  private readonly axis: Axis;
  private readonly trials: Trials<Service>;
  private readonly limits: Limit[];
  private readonly leap: number;
  private pooling: boolean;

  /** `leap` is the first, as a share of the value. Independent trials are pooled. */
  constructor(axis: Axis, trials: Trials<Service>, limits: Limit[], leap: number) {
    this.axis = axis;
    this.trials = trials;
    this.limits = limits;
    this.leap = leap;
    this.pooling = !!trials.options.independent;
  }

  /** A boundary is Infinity if even the last step fails its test. */
  *find(start: number): Task<Boundaries, true> {
    const pooled = this.pooling ? yield* this.byPooling(start) : undefined;
    if (pooled) return pooled;
    this.pooling = false;
    return yield* this.runByRun([...this.steps].at(-1) ?? start);
  }

  /** What the runs so far say, once they bound the answer on both sides. */
  get provisional(): Boundaries | undefined {
    const [value, low, high] = TESTS.map((test) => bracketOf(this.outcomes(test)));
    const bracketed = { meetsGoal: value[1], mayMeet: low[0] + 1, surelyMeets: high[1] };
    return (this.pooling && this.crossing()) || (high[1] - low[0] < Infinity ? bracketed : undefined);
  }

  /** The estimates at the answer, or at the step below it. */
  servicesAt(step: number): Service[] {
    return this.pooling
      ? pooledAt(step, this.runs, this.limits)!
      : this.trials.at(this.axis.valueAt(step))!.services;
  }

  /** Short runs bracket the answer until a line through them does. The rest go where the line meets the limit. */
  private *byPooling(start: number): Task<Boundaries | undefined, true> {
    const { axis, trials, limits } = this;
    let next: number | undefined = start;
    let amount: number | undefined;
    while (next !== undefined && this.steps.size < MOST_POOLED) {
      this.steps.add(next);
      yield* trials.extend(axis.valueAt(next), limits, amount);
      const crossing = this.crossing();
      if (!crossing) {
        const stride = axis.stride(next, this.leap);
        next = TESTS.map((test) => nextStep(axis, this.outcomes(test), stride)).find(
          (step) => step !== undefined,
        );
        amount = undefined;
        continue;
      }
      const answer = crossing.meetsGoal;
      const [below, at] = [answer - 1, answer].map((step) => assess(this.servicesAt(step), limits));
      const needed = eventsNeeded(trials.spent, Math.max(doubtOf(below), doubtAtAnswer(at)));
      if (needed <= trials.spent && this.steps.has(answer)) return crossing;
      // Close neighbours are equally in doubt, and then the answer's own run is worth more.
      next = needed > trials.spent && doubtOf(below) > 1.2 * doubtAtAnswer(at) ? answer - 1 : answer;
      amount = roundTowards(needed, trials.spent, GROWTH);
    }
    return undefined;
  }

  /** Where the pooled losses pass each test; undefined unless all three lie near the runs. */
  private crossing(): Boundaries | undefined {
    const { axis, runs, limits } = this;
    const steps = runs.map(({ step }) => step);
    const [lowest, highest] = [Math.min(...steps), Math.max(...steps)];
    const [first, last] = [2 * lowest - highest, 2 * highest - lowest].map((end) =>
      clamp(end, axis.first, axis.last),
    );
    function walk(test: Test, from: number): number {
      for (let step = from, direction = 0; step >= first && step <= last; step += direction) {
        const services = pooledAt(step, runs, limits);
        if (!services) break;
        const onward = assess(services, limits)[test] ? -1 : 1;
        if (onward === -direction) return Math.max(step, step - direction);
        direction = onward;
      }
      return NaN;
    }
    const meetsGoal = runs.length > 1 ? walk('meetsGoal', steps.at(-1)!) : NaN;
    const [mayMeet, surelyMeets] = [walk('mayMeet', meetsGoal), walk('surelyMeets', meetsGoal)];
    return Number.isNaN(mayMeet + surelyMeets) ? undefined : { meetsGoal, mayMeet, surelyMeets };
  }

  /** Without a line, each boundary lies between two runs that decide the goal by themselves. */
  private *runByRun(start: number): Task<Boundaries, true> {
    const { axis, trials, limits, leap, steps } = this;
    const decided = new Map<number, Assessment>();
    function* decide(step: number, doubt = doubtOf): Task<Assessment, true> {
      steps.add(step);
      decided.set(step, yield* trials.decide(axis.valueAt(step), limits, doubt));
      return decided.get(step)!;
    }
    function boundary(test: Test, from: number): Task<number, true> {
      const known = [...decided].map(([step, assessment]): [number, boolean] => [step, assessment[test]]);
      const options = { start: from, stride: axis.stride(from, leap / 4), known };
      return findBoundary(
        axis,
        function* (step) {
          return (yield* decide(step))[test];
        },
        options,
      );
    }
    let answer = start;
    // The longer run at the answer can turn its outcome.
    do answer = yield* boundary('meetsGoal', answer);
    while (answer < Infinity && !(yield* decide(answer, doubtAtAnswer)).meetsGoal);
    if (answer === Infinity) return { meetsGoal: answer, mayMeet: answer, surelyMeets: answer };
    return {
      meetsGoal: answer,
      mayMeet: yield* boundary('mayMeet', answer),
      surelyMeets: yield* boundary('surelyMeets', answer),
    };
  }

  /** Those that have intervals for the losses that matter. */
  private get runs(): Run<Service>[] {
    return [...this.steps].flatMap((step) => {
      const trial = this.trials.at(this.axis.valueAt(step));
      return trial && trial.meetsGoal !== null ? [{ step, services: trial.services }] : [];
    });
  }

  private outcomes(test: Test): Outcomes {
    return new Map(this.runs.map(({ step, services }) => [step, assess(services, this.limits)[test]]));
  }
}
