import { tickStep } from 'd3-array';
import { tidy } from '../model/numerics/tidy.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import { infoOf, isShared, type Target, valueAt } from './parameters.ts';
import type { Solvable } from './systems.ts';

export interface Sweep extends Required<Target> {
  from: number;
  to: number;
  points: number;
  /** Whether the points, and the axis, are spaced by ratio. */
  log: boolean;
}

export const POINTS_RANGE: Range = { label: 'Points', min: 2, max: 201, integer: true };

/** A level in decibels is swept this far to either side. */
const DECIBELS = 10;
/** A value that lands outside a sweep by more than this factor gets a new one. */
const FAR = 2;

/** What makes a sweep of a parameter with this range impossible, if anything does. */
export function sweepProblem({ from, to, points, log }: Sweep, range: Range): string | undefined {
  if (!inRange(from, range) || !inRange(to, range)) return `${describeRange(range)}.`;
  if (!inRange(points, POINTS_RANGE)) return `${describeRange(POINTS_RANGE)}.`;
  if (from >= to) return `The sweep must start below its end, but it would run from ${from} to ${to}.`;
  if (log && from <= 0) return 'A logarithmic sweep must start above 0.';
  return undefined;
}

/** The nearest value in a range. */
export function allowed({ min, max, integer, orZero }: Range, value: number): number {
  if (orZero && value <= 0) return 0;
  // Adding 0 turns −0, which a link cannot hold, into 0.
  return Math.min(max, Math.max(min, integer ? Math.round(value) : tidy(value))) + 0;
}

/** The swept values, rising, ends included. Whole-number parameters may get fewer than `points`. */
export function sweepValues(system: Solvable, sweep: Sweep): number[] {
  const { from, to, points, log } = sweep;
  const range = infoOf(system, sweep);
  const values = Array.from({ length: points }, (_, i) => {
    const share = i / (points - 1);
    if (share === 0 || share === 1) return share === 0 ? from : to;
    const value = log ? from * (to / from) ** share : from + (to - from) * share;
    // Across 0, what is left of a subtraction is a rounding error.
    const exact = from < 0 && Math.abs(value) < 1e-9 * (to - from) ? 0 : value;
    return Math.min(to, Math.max(from, allowed(range, exact)));
  });
  return [...new Set(values)];
}

function endsAround(system: Solvable, target: Target): [from: number, to: number] {
  const { unit, sweep, integer } = infoOf(system, target);
  const current = valueAt(system, target);
  const own = sweep?.(system, target.service ?? 0);
  if (own) return own;
  if (unit?.startsWith('dB')) return [Math.floor(current - DECIBELS), Math.ceil(current + DECIBELS)];
  if (current === 0) return [0, 1.5];
  const step = Math.max(tickStep(0, current, 10), integer ? 1 : 0);
  return [Math.floor(tidy(current / 2 / step)) * step, Math.ceil(tidy((1.5 * current) / step)) * step];
}

/** A round range around the system's value of a parameter. */
export function sweepAround(system: Solvable, target: Target, points: number): Sweep {
  const { parameter, service = 0 } = target;
  const range = infoOf(system, target);
  const band = range.band?.(system);
  const usual = band && inRange(valueAt(system, target), band) ? band : range;
  const [from, to] = endsAround(system, target).map((end) => allowed(usual, end));
  const sweep = { parameter, service: isShared(parameter) ? 0 : service, from, to, points, log: false };
  return stretchedTo(sweep, range, valueAt(system, target));
}

/** Three round values around the system's own. */
export function valuesAround(system: Solvable, target: Target): number[] {
  const { from, to } = sweepAround(system, target, 3);
  const middle = valueAt(system, target) || allowed(infoOf(system, target), tidy(to / 3, 1));
  return [...new Set([from, middle, to])];
}

/** The sweep once the system's value has moved. One that it has left far behind would show little but that gap. */
export function following(sweep: Sweep, system: Solvable): Sweep {
  const value = valueAt(system, sweep);
  const far = value > 0 && (value > FAR * sweep.to || value < sweep.from / FAR);
  if (!far) return stretchedTo(sweep, infoOf(system, sweep), value);
  const around = sweepAround(system, sweep, sweep.points);
  return { ...around, log: sweep.log && around.from > 0 };
}

/** The sweep, stretched to a round end if the value lies outside it. */
function stretchedTo(sweep: Sweep, range: Range, value: number): Sweep {
  const { from, to, log } = sweep;
  if (value >= from && value <= to) return sweep;
  const linear = tickStep(Math.min(from, value), Math.max(to, value), 4);
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = log && value > 0 ? decade : linear;
  if (value > to) return { ...sweep, to: Math.max(value, allowed(range, Math.ceil(value / step) * step)) };
  // A positive value is not rounded down to 0, where a rate has no meaning.
  const round = Math.floor(value / step) * step || (value > 0 ? Math.floor(value / decade) * decade : 0);
  return { ...sweep, from: Math.min(value, allowed(range, round)), log: log && value > 0 };
}
