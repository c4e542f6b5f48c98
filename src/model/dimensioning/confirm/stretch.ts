/** Finds a stretch of an axis that meets some limits, where it may lie on either side of the start. */
import type { Task } from '../../task.ts';
import { type Axis, bracketOf, clamp, nextStep } from '../axis.ts';

type Ends = Pick<Axis, 'first' | 'last'>;

/** The share of its limit that the worst reading at a step uses. The step passes if that is at most 1. */
type ExcessAt<Progress> = (step: number) => Task<number, Progress>;

/** Before a search gives up, it has left no gap wider than this share of the axis. */
const WIDEST_GAP = 1 / 8;

/** The step with the least excess, and of several the safest. */
function bestOf(tried: Map<number, number>): number {
  return [...tried].sort(([a, excessA], [b, excessB]) => excessA - excessB || b - a)[0][0];
}

/** Downhill by ever longer leaps, and into the gaps beside the best step. Then out to both ends, and into any wide gap. */
function nextProbe({ first, last }: Ends, tried: Map<number, number>, stride: number): number | undefined {
  const steps = [...tried.keys()].sort((a, b) => a - b);
  const [lowest, highest, best] = [steps[0], steps.at(-1)!, bestOf(tried)];
  const leap = Math.max(stride, highest - lowest);
  const below = lowest > first ? Math.max(first, lowest - leap) : undefined;
  const above = highest < last ? Math.min(last, highest + leap) : undefined;
  const gaps = steps.slice(1).map((high, i) => [steps[i], high]);
  function middleOf(some: number[][], wider: number): number | undefined {
    const [widest] = some
      .filter(([low, high]) => high - low > wider)
      .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
    return widest && Math.floor((widest[0] + widest[1]) / 2);
  }
  return (
    (best === lowest ? below : undefined) ??
    (best === highest ? above : undefined) ??
    middleOf(
      gaps.filter((gap) => gap.includes(best)),
      stride,
    ) ??
    above ??
    below ??
    middleOf(gaps, Math.max(stride, WIDEST_GAP * (last - first)))
  );
}

/** A step that passes, or else the one that comes nearest; and the last step short of a safer one that failed. */
export function* findFoothold<Progress>(
  ends: Ends,
  excessAt: ExcessAt<Progress>,
  start: number,
  stride: number,
): Task<{ step: number; excess: number; last: number }, Progress> {
  const tried = new Map<number, number>();
  for (let step: number | undefined = start; step !== undefined; step = nextProbe(ends, tried, stride)) {
    tried.set(step, yield* excessAt(step));
    if (tried.get(step)! <= 1) break;
  }
  const step = bestOf(tried);
  const safer = [...tried.keys()].filter((other) => other > step);
  return { step, excess: tried.get(step)!, last: Math.min(ends.last + 1, ...safer) - 1 };
}

/**
 * The lowest step of the stretch around the start, or above it; Infinity if none passes. The excess must have no
 * noise. Its logarithm is nearly a straight line, so interpolating beats halving. Every third step halves, in case of stairs.
 */
export function* findEnd<Progress>(
  ends: Ends,
  excessAt: ExcessAt<Progress>,
  start: number,
  stride: number,
): Task<number, Progress> {
  const logs = new Map<number, number>();
  const outcomes = new Map<number, boolean>();
  for (let step: number | undefined = start; step !== undefined;) {
    const excess: number = yield* excessAt(step);
    logs.set(step, Math.log(excess));
    outcomes.set(step, excess <= 1);
    step = nextStep(ends, outcomes, stride);
    const [low, high] = bracketOf(outcomes);
    const fall = (logs.get(low) ?? NaN) - logs.get(high)!;
    if (step !== undefined && Number.isFinite(fall) && logs.size % 3 > 0)
      step = clamp(Math.ceil(low + ((high - low) * logs.get(low)!) / fall), low + 1, high - 1);
  }
  return bracketOf(outcomes)[1];
}
