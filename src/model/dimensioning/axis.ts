/** The values that a search can try, and the one way of closing in on a boundary among them. */
import { type Mix, withTailsKept } from '../system/mix.ts';
import { PARAMETER_RANGES, setParameter } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import type { Variable, Varied } from './goal.ts';

/** How something is searched. */
export interface Scale {
  /** The least of a resource, or the most of a burden. */
  seeks: 'least' | 'most';
  /** Linear spacing is for decibels, in which equal steps are equal ratios too. */
  spacing: 'whole' | 'logarithmic' | 'linear';
  /** Whether each service has its own. */
  ofService?: true;
}

export const AXES: Record<Variable, Scale> = {
  capacity: { seeks: 'least', spacing: 'whole' },
  servers: { seeks: 'least', spacing: 'whole' },
  arrivalRate: { seeks: 'most', spacing: 'logarithmic' },
  load: { seeks: 'most', spacing: 'logarithmic' },
  sources: { seeks: 'most', spacing: 'whole', ofService: true },
};

/** Values as whole steps. A higher step is safer: more of a resource, or less of a burden. */
export interface Axis {
  first: number;
  last: number;
  valueAt(step: number): number;
  /** The lowest step that is at least as safe as a value, or else the last. */
  stepOf(value: number): number;
  /** The least safe value that may pass, if the step below this one fails. */
  edgeOf(step: number): number;
  /** The steps, not rounded, that change the value by this share of itself. */
  stepsIn(step: number, share: number): number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** The whole steps that change the value by this share of itself; at least one. */
export function strideOf(axis: Axis, step: number, share: number): number {
  return Math.max(1, Math.ceil(axis.stepsIn(step, share)));
}

/** Where values lie among the steps, rising, and the value at a step. */
interface Spacing {
  positionOf(value: number): number;
  valueAt(position: number): number;
  /** The value that is larger by a share. */
  raised(value: number, share: number): number;
}

function spacingOf(spacing: Scale['spacing'], resolution: number): Spacing {
  const digits = clamp(1 + Math.ceil(-Math.log10(resolution)), 1, 15);
  const short = (value: number): number => Number(value.toPrecision(digits));
  const raised = (value: number, share: number): number => value * (1 + share);
  switch (spacing) {
    case 'logarithmic':
      return {
        positionOf: (value) => Math.log(value) / resolution,
        valueAt: (position) => short(Math.exp(position * resolution)),
        raised,
      };
    case 'linear':
      return {
        positionOf: (value) => value / resolution,
        valueAt: (position) => Number((position * resolution).toFixed(digits)),
        raised: (value, share) => value + 10 * Math.log10(1 + share),
      };
    case 'whole': {
      // Up to here, neighbouring numbers differ by more than the resolution. Beyond, the steps are logarithmic.
      const dense = 1 / resolution;
      return {
        positionOf: (value) => (value <= dense ? value : dense * (1 + Math.log(value / dense))),
        valueAt: (position) =>
          position <= dense ? position : Math.round(short(dense * Math.exp(position / dense - 1))),
        raised,
      };
    }
  }
}

/** `resolution` is the relative size of a step, or its size where the spacing is linear. 0 keeps every whole number. */
export function axisOf(
  { seeks, spacing }: Scale,
  { min, max }: { min: number; max: number },
  resolution: number,
): Axis {
  const spaced = spacingOf(spacing, resolution);
  const sign = seeks === 'least' ? 1 : -1;
  const ends = [min, max].map((end) => sign * spaced.positionOf(end));
  const [first, last] = [Math.floor(Math.min(...ends)), Math.ceil(Math.max(...ends))];
  const valueAt = (step: number): number => clamp(spaced.valueAt(sign * step), min, max);
  return {
    first,
    last,
    valueAt,
    stepOf: (value) => clamp(Math.ceil(sign * spaced.positionOf(value)), first, last),
    edgeOf: (step) => (spacing === 'whole' && step > first ? valueAt(step - 1) + sign : valueAt(step - 1)),
    stepsIn: (step, share) =>
      spaced.positionOf(spaced.raised(valueAt(step), share)) - spaced.positionOf(valueAt(step)),
  };
}

/** Traffic moves in relative steps of `resolution`, as far as every arrival rate stays within its range. */
export function mixAxis({ services }: Pick<Mix, 'services'>, vary: Variable, resolution: number): Axis {
  const scale = AXES[vary];
  // One more unit or server can change a large system's losses by much, so none is skipped.
  if (vary !== 'load') return axisOf(scale, PARAMETER_RANGES[vary], scale.seeks === 'most' ? resolution : 0);
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  const rates = services.map(({ arrivalRate }) => arrivalRate);
  const loads = {
    min: ((1 + Number.EPSILON) * min) / Math.min(...rates),
    max: ((1 - Number.EPSILON) * max) / Math.max(...rates),
  };
  return axisOf(scale, loads, resolution);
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
