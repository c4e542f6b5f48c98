import type { Task } from '../../task.ts';
import type { Limit } from '../goal.ts';
import type { Prober } from '../prober.ts';
import { type Axis, clamp } from './axis.ts';
import { correctedAnswer } from './correction.ts';
import { type Trials, Undecided } from './trials.ts';
import { type Losses, type Verdict, verdictOf } from './verdict.ts';

/** The corrected chain is within a step or two by its third answer. If it is not by this one, it is no guide. */
const CORRECTIONS = 5;
/** Interpolation cuts off at least this share of a bracket. */
const LEAST_CUT = 0.1;
/** Strides grow by this factor while a search has no bound on one side. */
const STRIDE_GROWTH = 2.5;

/** The logarithm of the worst loss over its limit: it is nearly linear in the steps. */
function excess({ worst }: Verdict): number {
  return Math.log(worst?.used ?? 0);
}

/** Looks for the lowest step whose simulation meets the limits while that of the step below does not. */
export class SimulatedSearch {
  private readonly steps = new Set<number>();
  private readonly axis: Axis;
  private readonly trials: Trials<Losses>;
  private readonly limits: Limit[];

  constructor(axis: Axis, trials: Trials<Losses>, limits: Limit[]) {
    this.axis = axis;
    this.trials = trials;
    this.limits = limits;
  }

  verdictAt(step: number): Verdict {
    return verdictOf(this.trials.at(this.axis.valueAt(step)).services, this.limits);
  }

  /** Gives null if even the last step fails. The chain guides the search, if there is a `prober`. */
  *find(start: number, prober?: Prober): Task<number | null, true> {
    const { axis, trials, limits } = this;
    let step = clamp(start, axis.first, axis.last);
    for (let round = 0, stride = axis.strideAt(step); ; round++) {
      const verdict = yield* this.judge(step);
      let { fails, meets } = this.bracket();
      while (meets !== undefined && meets === (fails ?? axis.first - 1) + 1) {
        // The answer's own run is reported, so it must be a full one. That can turn its verdict.
        if ((yield* this.judge(meets, true)).meetsGoal) return meets;
        ({ fails, meets } = this.bracket());
      }
      if (fails === axis.last) return null;

      // A ratio measured far from the limit overshoots, so between two runs their own slope is the better guide.
      const overshoots = verdict.plain && fails !== undefined && meets !== undefined;
      const guide =
        prober && round < CORRECTIONS && !overshoots
          ? yield* correctedAnswer(prober, limits, trials.at(axis.valueAt(step)), verdict)
          : null;
      if (guide !== null) step = axis.stepOf(guide);
      else if (fails !== undefined && meets !== undefined) step = this.between(fails, meets);
      else {
        step = fails === undefined ? meets! - stride : fails + stride;
        stride = Math.ceil(STRIDE_GROWTH * stride);
      }
      step = clamp(
        step,
        fails === undefined ? axis.first : fails + 1,
        meets === undefined ? axis.last : meets - 1,
      );
    }
  }

  /** The steps between which the true answer lies, at about 95% confidence. */
  *range(answer: number): Task<[number, number], true> {
    const lowest = answer === this.axis.first ? answer : yield* this.doubtEnds(answer - 1, -1);
    return [lowest, yield* this.doubtEnds(answer, 1)];
  }

  /**
   * From a step next to the boundary, follows the end of its interval away from it, along the slope to the nearest
   * plain verdict on that side. Gives the lowest step at which that end is within the limit.
   */
  private *doubtEnds(from: number, direction: 1 | -1): Task<number, true> {
    const { axis } = this;
    const near = this.verdictAt(from);
    const ends = near.standings
      .filter(({ halfWidth }) => halfWidth < Infinity)
      .map(({ used, halfWidth }) => used + direction * halfWidth);
    const doubt = direction * Math.log(Math.max(0, ...ends));
    if (doubt <= 0) return direction > 0 ? from : from + 1;

    const edge = direction > 0 ? axis.last : axis.first;
    const isPlain = (step: number): boolean => {
      const { plain, meetsGoal } = this.verdictAt(step);
      return plain && meetsGoal === direction > 0;
    };
    for (
      let stride = axis.strideAt(from), step = from;
      step !== edge;
      stride = Math.ceil(STRIDE_GROWTH * stride)
    ) {
      const known = [...this.steps].filter(
        (one) =>
          direction * (one - from) > 0 && Math.abs(one - from) <= STRIDE_GROWTH * stride && isPlain(one),
      );
      step =
        known.sort((a, b) => direction * (a - b))[0] ??
        clamp(from + direction * stride, axis.first, axis.last);
      try {
        yield* this.judge(step);
      } catch (error) {
        if (error instanceof Undecided) return edge;
        throw error;
      }
      if (!isPlain(step)) continue;
      const share = doubt / Math.abs(excess(this.verdictAt(step)) - excess(near));
      // Without a slope, as next to a loss of 0, the doubt reaches up to the plain verdict.
      const end = Math.ceil(from + (step - from) * (share > 0 && share < 1 ? share : 1));
      return direction > 0 ? end : Math.max(end, step + 1);
    }
    return edge;
  }

  private *judge(step: number, thorough = false): Task<Verdict, true> {
    const verdict = yield* this.trials.judge(this.axis.valueAt(step), this.limits, thorough);
    this.steps.add(step);
    return verdict;
  }

  /** The lowest step that meets the limits, and the highest below it. */
  private bracket(): { fails?: number; meets?: number } {
    const steps = [...this.steps].sort((a, b) => a - b);
    const meets = steps.find((step) => this.verdictAt(step).meetsGoal);
    return { fails: steps.findLast((step) => step < (meets ?? Infinity)), meets };
  }

  private between(fails: number, meets: number): number {
    const [above, below] = [excess(this.verdictAt(fails)), excess(this.verdictAt(meets))];
    const share = Number.isFinite(below) ? clamp(above / (above - below), LEAST_CUT, 1 - LEAST_CUT) : 0.5;
    return Math.round(fails + share * (meets - fails));
  }
}
