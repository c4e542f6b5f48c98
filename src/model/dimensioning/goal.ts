import { checkChoice, quote, RelsError } from '../error.ts';
import type { Metrics } from '../system/metrics.ts';
import { checkRange, type Range } from '../system/range.ts';

export type Variable = 'capacity' | 'servers' | 'arrivalRate';
export const VARIABLES: Variable[] = ['capacity', 'servers', 'arrivalRate'];

export interface Goal {
  /** What to find: the smallest capacity, the fewest servers or the largest arrival rate. */
  vary: Variable;
  /** A limit of 1 is no limit. */
  maxBlocking: number;
  /** The limit on `termination`, the share of accepted customers. */
  maxTermination: number;
}

export type Limit = 'blocking' | 'termination';

export const LIMIT_RANGE: Omit<Range, 'label'> = { min: 1e-12, max: 1 };

/** One value that the search has solved. */
export interface Trial {
  value: number;
  metrics: Metrics;
  meetsGoal: boolean;
}

export interface Found {
  value: number;
  metrics: Metrics;
  /** The limits that the next smaller value (for a rate, a slightly larger one) breaks. */
  binding: Limit[];
  /** Values shortly above the answer that break a limit again. Empty for rates. */
  largerValuesThatFail: number[];
  /** Whether every smaller value was ruled out, by solving it or by a bound. False for rates. */
  exhaustive: boolean;
}

export interface NotFound {
  value: null;
  reason: string;
}

export type Dimensioning = Found | NotFound;

export function checkGoal(goal: Goal): void {
  if (typeof goal !== 'object' || goal === null) {
    throw new RelsError('goal', `The goal must be an object, not ${quote(goal)}.`);
  }
  checkChoice('vary', goal.vary, VARIABLES);
  checkRange('maxBlocking', goal.maxBlocking, { ...LIMIT_RANGE, label: 'The blocking limit (maxBlocking)' });
  const label = 'The termination limit (maxTermination)';
  checkRange('maxTermination', goal.maxTermination, { ...LIMIT_RANGE, label });
}

export function limitOf(goal: Goal, limit: Limit): number {
  return limit === 'blocking' ? goal.maxBlocking : goal.maxTermination;
}

export const LIMITS: Limit[] = ['blocking', 'termination'];

/** The limits that these metrics break. A metric that equals its limit but for rounding does not. */
export function brokenLimits(goal: Goal, metrics: Metrics): Limit[] {
  return LIMITS.filter((limit) => metrics[limit] > limitOf(goal, limit) * (1 + 1e-12));
}

/** Three digits, for the reasons. */
export function rounded(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function percent(share: number): string {
  return `${rounded(100 * share)}%`;
}
