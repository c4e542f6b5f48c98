/** What a search's own runs show around its answer. */
import type { Task } from '../../task.ts';
import type { Reading } from '../limits.ts';
import { type Losses, readingsOf } from './assessment.ts';
import { type Boundaries, type Located, type Search, stepsAround } from './boundary.ts';

/** Readings by step. */
export type Evidence = Map<number, Reading[]>;

/** The limits that take no simulation are read only where they bind, and at few steps, as each may take a new system. */
export function* evidenceAround(search: Search, found: Located<Losses>): Task<Evidence> {
  const { axis, bounds, trials, fenced } = search;
  const { known } = trials;
  const answer = found.meetsGoal;
  const around = stepsAround(search, answer, found.steps ? 0 : found.surelyMeets - found.mayMeet);
  const [lowest, highest] = [Math.min(...around), Math.max(...around)];
  const atFence = fenced && answer === axis.first;
  if (atFence) {
    const leeway = (highest - lowest) / 8;
    const halfway = [lowest, highest].map((end) => Math.round((answer + end) / 2));
    for (const step of [lowest, highest, ...halfway])
      if (![...known.seen.keys()].some((seen) => Math.abs(seen - step) < leeway)) yield* known.at(step);
  }

  const evidence: Evidence = new Map();
  for (const step of new Set([...around, ...(found.steps ?? []), ...(atFence ? known.seen.keys() : [])])) {
    const services = step >= axis.first && step <= axis.last ? found.servicesAt(step) : undefined;
    const readings = [...(services ? readingsOf(services, bounds) : []), ...(known.seen.get(step) ?? [])];
    if (step >= lowest && step <= highest && readings.length > 0) evidence.set(step, readings);
  }
  return evidence;
}

/**
 * The boundaries, widened by a relative error of the reading that the step below the answer breaks. Its slope, from
 * the answer to the lowest step that has it, turns that error and the noise into steps.
 */
export function widened(found: Boundaries, evidence: Evidence, broken: Reading, error: number): Boundaries {
  const answer = found.meetsGoal;
  const meanAt = (step: number): number | undefined =>
    evidence.get(step)!.find(({ service, limit }) => service === broken.service && limit === broken.limit)
      ?.estimate.mean;
  const lowest = Math.min(...[...evidence.keys()].filter(meanAt));
  const slope = Math.log(meanAt(lowest)! / meanAt(answer)!) / (answer - lowest);
  if (!(slope > 0)) return found;
  const { mean, halfWidth } = broken.estimate;
  const crossing =
    answer - Math.log(broken.max / meanAt(answer)!) / Math.log(mean / meanAt(answer)!) || answer;
  const reach = Math.hypot(error, halfWidth / mean) / slope;
  return {
    meetsGoal: answer,
    mayMeet: Math.min(found.mayMeet, Math.ceil(crossing - reach)),
    surelyMeets: Math.max(found.surelyMeets, Math.ceil(crossing + reach)),
  };
}
