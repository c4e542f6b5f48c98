import { certain } from '../../simulation/estimates.ts';
import type { Task } from '../../task.ts';
import { strideOf } from '../axis.ts';
import type { Bound, Reading } from '../limits.ts';
import { excessOf, isSimulated } from './assessment.ts';
import type { Question } from './confirmation.ts';
import { findEnd, findFoothold } from './stretch.ts';

/** A rough reading places the end of a stretch to about this many steps. */
const ROUGH_STEPS = 2;

/** The limits of a question that take no simulation. */
export class KnownLimits {
  readonly bounds: Bound[];
  /** By step: all that have been read. */
  readonly seen = new Map<number, Reading[]>();
  private readonly question: Question<unknown>;

  constructor(question: Question<unknown>, bounds = question.bounds) {
    this.question = question;
    this.bounds = bounds.filter((bound) => !isSimulated(bound));
  }

  /** None beyond the ends of the axis. */
  *at(step: number): Task<Reading[]> {
    if (step < this.question.axis.first || step > this.question.axis.last) return [];
    if (!this.seen.has(step)) this.seen.set(step, yield* this.read(step, false));
    return this.seen.get(step)!;
  }

  /**
   * A step near the question's start that meets them, and the first of its stretch. If there is no such stretch, the
   * step is the one that comes nearest. Rough readings find the place, and exact ones decide.
   */
  *stretch(): Task<{ step: number; first?: number }> {
    const { axis, leap } = this.question;
    const start = axis.stepOf(this.question.start);
    if (this.bounds.length === 0) return { step: start, first: axis.first };
    const stride = strideOf(axis, start, leap);
    const rough = (step: number): Task<number> => excessIn(this.read(step, true));
    const exact = (step: number): Task<number> => excessIn(this.at(step));

    const { step, excess, last } = yield* findFoothold(axis, rough, start, stride);
    if (excess > 1 && (yield* exact(step)) > 1) return { step };
    const near = excess > 1 ? step : yield* findEnd(axis, rough, step, stride);
    const first = yield* findEnd({ first: axis.first, last }, exact, near, ROUGH_STEPS);
    return first === Infinity ? { step } : { step: Math.max(step, first), first };
  }

  private *read(step: number, roughly: boolean): Task<Reading[]> {
    if (this.bounds.length === 0) return [];
    const shareOf = yield* this.question.knownAt!(this.question.axis.valueAt(step), roughly);
    return this.bounds.map((bound) => ({ ...bound, estimate: certain(shareOf(bound)) }));
  }
}

function* excessIn(readings: Task<Reading[]>): Task<number> {
  return excessOf(yield* readings);
}
