import type { Mix } from '../../system/mix.ts';
import { PARAMETER_RANGES } from '../../system/parameters.ts';
import type { MixGoal } from '../goal.ts';

/** The values that a confirmation can try, as whole steps. A higher step is more of a resource, or less load. */
export interface Axis {
  first: number;
  last: number;
  valueAt(step: number): number;
  /** The lowest step that is at least as generous as a value. */
  stepOf(value: number): number;
  /** The steps over which a loss usually changes by clearly more than its interval. */
  strideAt(step: number): number;
}

/** The load is found to this relative step, about what a run can resolve. */
const LOAD_STEP = 0.005;
const STRIDE = 0.03;

export function axisOf({ services }: Mix, vary: MixGoal['vary']): Axis {
  if (vary !== 'load') {
    const { min: first, max: last } = PARAMETER_RANGES[vary];
    return {
      first,
      last,
      valueAt: (step) => step,
      stepOf: (value) => value,
      strideAt: (step) => Math.ceil(STRIDE * step),
    };
  }
  const rates = services.map(({ arrivalRate }) => arrivalRate);
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  const stepOf = (load: number): number => Math.ceil(-Math.log(load) / LOAD_STEP);
  return {
    first: stepOf(max / Math.max(...rates)) + 1,
    last: stepOf(min / Math.min(...rates)) - 2,
    valueAt: (step) => Number(Math.exp(-step * LOAD_STEP).toPrecision(4)),
    stepOf,
    strideAt: () => Math.round(STRIDE / LOAD_STEP),
  };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
