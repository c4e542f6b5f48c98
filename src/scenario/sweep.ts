import { tickStep } from 'd3-array';
import { tidy } from '../model/numerics/tidy.ts';
import type { Parameter } from '../model/system/parameters.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import type { System } from '../model/system/system.ts';
import { PARAMETERS } from './labels.ts';

export interface Sweep {
  parameter: Parameter;
  from: number;
  to: number;
  points: number;
  /** Whether the points, and the axis, are spaced by ratio. */
  log: boolean;
}

export const POINTS_RANGE: Range = { label: 'Points', min: 2, max: 201, integer: true };

/** What makes a sweep impossible, if anything does. */
export function sweepProblem({ parameter, from, to, points, log }: Sweep): string | undefined {
  const range = PARAMETERS[parameter];
  if (!inRange(from, range) || !inRange(to, range)) return `${describeRange(range)}.`;
  if (!inRange(points, POINTS_RANGE)) return `${describeRange(POINTS_RANGE)}.`;
  if (from >= to) return `The sweep must start below its end, but it would run from ${from} to ${to}.`;
  if (log && from === 0) return 'A logarithmic sweep must start above 0.';
  return undefined;
}

/** The nearest value that the parameter may take. */
export function allowed(parameter: Parameter, value: number): number {
  const { min, max, integer, orZero } = PARAMETERS[parameter];
  if (orZero && value <= 0) return 0;
  return Math.min(max, Math.max(min, integer ? Math.round(value) : tidy(value)));
}

/** The swept values, rising, ends included. Whole-number parameters may get fewer than `points`. */
export function sweepValues({ parameter, from, to, points, log }: Sweep): number[] {
  const values = Array.from({ length: points }, (_, i) => {
    const share = i / (points - 1);
    if (share === 0 || share === 1) return share === 0 ? from : to;
    const value = allowed(parameter, log ? from * (to / from) ** share : from + (to - from) * share);
    return Math.min(to, Math.max(from, value));
  });
  return [...new Set(values)];
}

/** A round range around the system's value of a parameter. */
export function sweepAround(system: System, parameter: Parameter, points: number): Sweep {
  const value = system[parameter] || system.serviceRate;
  const step = Math.max(tickStep(0, value, 10), PARAMETERS[parameter].integer ? 1 : 0);
  const from = system[parameter] === 0 ? 0 : allowed(parameter, Math.floor(value / 2 / step) * step);
  return {
    parameter,
    from,
    to: allowed(parameter, Math.ceil((1.5 * value) / step) * step),
    points,
    log: false,
  };
}

/** The sweep, stretched to a round end if the value lies outside it. */
export function following(sweep: Sweep, value: number): Sweep {
  const { parameter, from, to, log } = sweep;
  if (value >= from && value <= to) return sweep;
  if (value === 0) return { ...sweep, from: 0, log: false };
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = log ? decade : tickStep(Math.min(from, value), Math.max(to, value), 4);
  if (value > to)
    return { ...sweep, to: Math.max(value, allowed(parameter, Math.ceil(value / step) * step)) };
  const round = Math.floor(value / step) * step || Math.floor(value / decade) * decade;
  return { ...sweep, from: Math.min(value, allowed(parameter, round)) };
}
