/** The values that a search can try, and the one way of closing in on a boundary among them. */
import { type Mix, withTailsKept } from '../system/mix.ts';
import { PARAMETER_RANGES, setParameter } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import type { Variable, Varied } from './goal.ts';

/** Values as whole steps. A higher step is safer: more of a resource, or less traffic. */
export interface Axis {
  first: number;
  last: number;
  /** Whether the values are amounts of traffic, which have too many steps to try each. */
  isTraffic: boolean;
  /** Whether there are values between the steps. */
  continuous: boolean;
  valueAt(step: number): number;
  /** The lowest step that is at least as safe as a value, or else the last. */
  stepOf(value: number): number;
  /** The steps that change the value by this share of itself; at least one. */
  stride(step: number, share: number): number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** An axis on which `positionOf` places the values from `min` to `max`, in either order, and `valueOf` finds them. */
function scale(
  { min, max }: { min: number; max: number },
  positionOf: (value: number) => number,
  valueOf: (step: number) => number,
): Pick<Axis, 'first' | 'last' | 'valueAt' | 'stepOf'> {
  const ends = [positionOf(min), positionOf(max)];
  const [first, last] = [Math.floor(Math.min(...ends)), Math.ceil(Math.max(...ends))];
  return {
    first,
    last,
    valueAt: (step) => clamp(valueOf(step), min, max),
    stepOf: (value) => clamp(Math.ceil(positionOf(value)), first, last),
  };
}

/** A rate or a load moves in relative steps of `resolution`, as far as every arrival rate stays within its range. */
export function axisOf({ services }: Mix, vary: Variable, resolution: number): Axis {
  if (vary === 'capacity' || vary === 'servers' || vary === 'sources') {
    const isTraffic = vary === 'sources';
    const signed = (value: number): number => (isTraffic ? -value : value);
    const stride = (step: number, share: number): number => Math.ceil(share * Math.abs(step));
    return { ...scale(PARAMETER_RANGES[vary], signed, signed), isTraffic, continuous: false, stride };
  }
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  const rates = services.map(({ arrivalRate }) => arrivalRate);
  const loads = {
    min: ((1 + Number.EPSILON) * min) / Math.min(...rates),
    max: ((1 - Number.EPSILON) * max) / Math.max(...rates),
  };
  const digits = 1 + Math.ceil(-Math.log10(resolution));
  return {
    ...scale(
      vary === 'load' ? loads : { min, max },
      (value) => -Math.log(value) / resolution,
      (step) => Number(Math.exp(-step * resolution).toPrecision(digits)),
    ),
    isTraffic: true,
    continuous: true,
    stride: (_, share) => Math.ceil(Math.log1p(share) / resolution),
  };
}

/** The mix at a value of what is varied. */
export function mixAt(mix: Mix, { vary, service }: Varied, value: number): Mix {
  return setParameter(vary === 'capacity' ? withTailsKept(mix) : mix, { parameter: vary, service }, value);
}

/** For each step tried, whether it passed a test. */
export type Outcomes = Map<number, boolean>;

/** The lowest step that passed, and the highest below it. A side that has none is infinite. */
export function bracketOf(outcomes: Outcomes): [number, number] {
  const steps = [...outcomes.keys()];
  const high = Math.min(...steps.filter((step) => outcomes.get(step)));
  return [Math.max(...steps.filter((step) => step < high)), high];
}

/**
 * The step to try next: ever further out, by at least `stride`, until the boundary is bracketed, and then halfway.
 * Undefined once the bracket is closed, or the axis has ended.
 */
export function nextStep(
  { first, last }: Pick<Axis, 'first' | 'last'>,
  outcomes: Outcomes,
  stride: number,
): number | undefined {
  const [low, high] = bracketOf(outcomes);
  if (high - low === 1 || high === first || low === last) return undefined;
  if (high - low < Infinity) return Math.floor((low + high) / 2);
  const leap = Math.max(stride, Math.max(...outcomes.keys()) - Math.min(...outcomes.keys()));
  return clamp(high === Infinity ? low + leap : high - leap, first, last);
}

/** A step that passes the test while the one below it does not; Infinity if even the last fails. */
export function* findBoundary<Progress>(
  axis: Axis,
  passes: (step: number) => Task<boolean, Progress>,
  { start, stride, known }: { start: number; stride: number; known?: Outcomes },
): Task<number, Progress> {
  const outcomes = new Map(known);
  for (let step: number | undefined = start; step !== undefined; step = nextStep(axis, outcomes, stride))
    outcomes.set(step, yield* passes(step));
  return bracketOf(outcomes)[1];
}
