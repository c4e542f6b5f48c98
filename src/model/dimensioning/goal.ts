/** What a search is asked for, and what it answers. */
import { checkChoice, checkObject, quote, RelsError } from '../error.ts';
import type { Metrics, MixMetrics } from '../system/metrics.ts';
import { checkEach, type Service } from '../system/mix.ts';
import type { Warned } from '../system/slips.ts';
import { checkedService } from '../system/parameters.ts';
import { checkLimits, type Constraint, type LimitName, LIMITS } from './limits.ts';
import { type Named, type Phrase, type Reason, reasonOf } from './reason.ts';

/** What to find: the smallest capacity, the fewest servers, or the most traffic as a rate, a factor or sources. */
export type Variable = 'capacity' | 'servers' | 'arrivalRate' | 'load' | 'sources';

/** A limit of 1 is no limit. */
export interface Limit {
  maxBlocking: number;
  /** The limit on `termination`, the share of accepted customers. */
  maxTermination: number;
}

export interface Goal extends Limit {
  vary: Exclude<Variable, 'load' | 'sources'>;
}

export interface Varied {
  vary: Variable;
  /** The index of the service whose sources are varied. A mix of one service needs none. */
  service?: number;
}

export interface MixGoal extends Varied {
  vary: Exclude<Variable, 'arrivalRate'>;
  /** One for each service. */
  limits: Limit[];
}

/** The two probabilities that every goal limits, and that the chain gives. */
export const LOSSES = ['blocking', 'termination'] as const;
export type Loss = (typeof LOSSES)[number];

/** A resource that a customer can lack. */
export type Resource = 'servers' | 'capacity';

/** The resource for lack of which most of the blocked arrivals are blocked. */
export function scarcer(blocking: number, noServer: number): Resource {
  return noServer > blocking / 2 ? 'servers' : 'capacity';
}

/** One value that the search has solved. */
export interface Trial {
  value: number;
  metrics: MixMetrics;
  meetsGoal: boolean;
}

export interface Found<Result = Metrics, Binding = Loss> {
  value: number;
  metrics: Result;
  /** The limits that the next smaller value (for traffic, a slightly larger one) breaks. None at the end of the range. */
  binding: Binding[];
  /** The resource whose lack causes most of the first binding loss. */
  bottleneck?: Resource;
  /** Values shortly above the answer that break a limit again. Empty for traffic. */
  largerValuesThatFail: number[];
  /** Whether every smaller value was ruled out, by solving it or by a bound. False for traffic. */
  exhaustive: boolean;
}

export interface NotFound extends Reason {
  value: null;
  /** The resource that would have to grow, where the varied one does not help. */
  bottleneck?: Resource;
}

export function notFound(mix: Named, words: Phrase, bottleneck?: Resource): NotFound {
  return { value: null, ...reasonOf(mix, words), ...(bottleneck && { bottleneck }) };
}

export type Dimensioning = (Found | NotFound) & Warned;
export type MixDimensioning = (Found<MixMetrics, Constraint<Loss>> | NotFound) & Warned;

export function checkGoal(goal: Goal): void {
  checkObject('goal', goal);
  checkChoice('vary', goal.vary, ['capacity', 'servers', 'arrivalRate']);
  checkLimits(goal, LOSSES);
}

/** `services` must be valid. */
export function checkMixGoal(goal: MixGoal, services: Pick<Service, 'name' | 'sources'>[]): void {
  checkObject('goal', goal);
  checkChoice('vary', goal.vary, ['capacity', 'servers', 'load', 'sources']);
  if (goal.vary === 'sources') checkedService(services, { parameter: goal.vary, service: goal.service });
  checkServiceLimits(goal.limits, services, LOSSES);
}

/** Throws a RelsError unless each service has its limits, and these among them are valid. */
export function checkServiceLimits(
  limits: Limit[],
  services: Pick<Service, 'name'>[],
  names: readonly LimitName[],
): void {
  if (!Array.isArray(limits) || limits.length !== services.length) {
    const found = Array.isArray(limits) ? limits.length : quote(limits);
    throw new RelsError(
      'limits',
      `“limits” must list one for each service, ${services.length} in all, not ${found}.`,
    );
  }
  checkEach('limit', limits, services, (own) => checkLimits(own, names));
}

export function limitOf(limits: Limit, loss: Loss): number {
  return limits[LIMITS[loss].field];
}

export function constraintsOf(limits: Limit[]): Constraint<Loss>[] {
  return limits.flatMap((_, service) => LOSSES.map((limit) => ({ service, limit })));
}

/** A loss as a share of its limit. */
export function usedShare(
  limits: Limit[],
  metrics: MixMetrics,
  { service, limit }: Constraint<Loss>,
): number {
  return metrics.services[service][limit] / limitOf(limits[service], limit);
}

/** The limits that these metrics break. A metric that equals its limit but for rounding does not. */
export function brokenLimits(limits: Limit[], metrics: MixMetrics): Constraint<Loss>[] {
  return constraintsOf(limits).filter((constraint) => usedShare(limits, metrics, constraint) > 1 + 1e-12);
}
