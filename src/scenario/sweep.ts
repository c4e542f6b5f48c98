import { tickStep } from 'd3-array';
import { tidy } from '../model/numerics/tidy.ts';
import type { Mix } from '../model/system/mix.ts';
import { isShared, type MixParameter, readParameter, type Target } from '../model/system/parameters.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import { isSystem } from '../model/system/system.ts';
import { PARAMETERS } from './labels.ts';

export interface Sweep extends Required<Target> {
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
export function allowed(parameter: MixParameter, value: number): number {
  const { min, max, integer, orZero } = PARAMETERS[parameter];
  if (orZero && value <= 0) return 0;
  return Math.min(max, Math.max(min, integer ? Math.round(value) : tidy(value)));
}

/** The swept values, rising, ends included. Whole-number parameters may get fewer than `points`. */
export function sweepValues({ parameter, from, to, points, log }: Omit<Sweep, 'service'>): number[] {
  const values = Array.from({ length: points }, (_, i) => {
    const share = i / (points - 1);
    if (share === 0 || share === 1) return share === 0 ? from : to;
    const value = allowed(parameter, log ? from * (to / from) ** share : from + (to - from) * share);
    return Math.min(to, Math.max(from, value));
  });
  return [...new Set(values)];
}

/** A round range around the mix's value of a parameter. */
export function sweepAround(mix: Mix, { parameter, service = 0 }: Target, points: number): Sweep {
  const current = readParameter(mix, { parameter, service });
  // A parameter that is off, at 0, is swept up to a size at which it shows.
  const value =
    current || (parameter === 'guard' ? Math.ceil(mix.capacity / 8) : mix.services[service].serviceRate);
  const step = Math.max(tickStep(0, value, 10), PARAMETERS[parameter].integer ? 1 : 0);
  const from =
    current === 0 || parameter === 'guard'
      ? 0
      : allowed(parameter, Math.floor(tidy(value / 2 / step)) * step);
  const to = allowed(parameter, Math.ceil(tidy((1.5 * value) / step)) * step);
  return { parameter, service: isShared(parameter) ? 0 : service, from, to, points, log: false };
}

/** Three round values around the mix's own. */
export function valuesAround(mix: Mix, target: Target): number[] {
  const { parameter, from, to } = sweepAround(mix, target, 3);
  const middle = readParameter(mix, target) || allowed(parameter, tidy(to / 3, 1));
  return [...new Set([from, middle, to])];
}

/** The parameters that can be varied. Those that only a mix has are left out of the paper's system. */
export function targetsOf(mix: Mix, inUse: (Target | null)[] = []): Required<Target>[] {
  const own = mix.services.flatMap((_, service) =>
    (['arrivalRate', 'serviceRate', 'signalRate', 'p', 'guard'] as const).map((parameter) => ({
      parameter,
      service,
    })),
  );
  const shared = (['load', 'servers', 'capacity'] as const).map((parameter) => ({ parameter, service: 0 }));
  return [...shared, ...own].filter((target) => {
    if (!hasTarget(mix, target)) return false;
    if (inUse.some((other) => other?.parameter === target.parameter)) return true;
    return target.parameter === 'load'
      ? mix.services.length > 1
      : target.parameter !== 'guard' || !isSystem(mix);
  });
}

export function hasTarget({ services }: Mix, { parameter, service = 0 }: Target): boolean {
  return (
    isShared(parameter) ||
    (service < services.length && (parameter !== 'p' || services[service].demand.kind === 'geometric'))
  );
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
