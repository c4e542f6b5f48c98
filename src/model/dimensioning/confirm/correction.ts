/** What the chain contributes: a first answer, and better ones once the simulation has shown how far it is off. */
import { RelsError } from '../../error.ts';
import type { Task } from '../../task.ts';
import { dimensioning, searchNear } from '../dimension.ts';
import { type Limit, LIMIT_RANGE, limitOf, type Loss, type MixDimensioning } from '../goal.ts';
import type { Prober } from '../prober.ts';
import { ESTIMATE_BUDGET } from '../search-count.ts';
import { clamp } from './axis.ts';
import { reporting } from './reporting.ts';
import type { SimulatedTrial } from './trials.ts';
import type { Verdict } from './verdict.ts';

/** Runs a task of the chain with bare pauses. Where the chain cannot be solved, the simulation goes on alone. */
function* attempt<Result>(task: Task<Result, unknown>): Task<Result | RelsError> {
  try {
    return yield* reporting(task, () => undefined as never);
  } catch (error) {
    if (error instanceof RelsError && error.kind !== 'input') return error;
    throw error;
  }
}

export function* firstAnswer(prober: Prober, limits: Limit[]): Task<MixDimensioning> {
  const answer = yield* attempt(dimensioning(prober, limits, ESTIMATE_BUDGET));
  return answer instanceof RelsError ? { value: null, reason: answer.message } : answer;
}

/** The chain's answer when each limit is divided by the ratio of simulated to estimated loss at a trial; or null. */
export function* correctedAnswer(
  prober: Prober,
  limits: Limit[],
  { value, services }: SimulatedTrial,
  { worst }: Verdict,
): Task<number | null> {
  const chain = yield* attempt(prober.solve(value));
  if (chain instanceof RelsError) return null;
  // No factor makes the chain follow a loss that it does not have.
  if (worst && worst.used > 0 && chain.services[worst.service][worst.limit] === 0) return null;

  const corrected = (service: number, loss: Loss): number => {
    const limit = limitOf(limits[service], loss);
    const estimated = chain.services[service][loss];
    if (limit === 1 || estimated === 0) return limit;
    const { mean, reliable, atMost = 1 } = services[service][loss];
    const simulated = reliable ? mean : Math.min(estimated, atMost);
    return clamp((limit * estimated) / simulated, LIMIT_RANGE.min, LIMIT_RANGE.max);
  };
  const adjusted = limits.map((_, k) => ({
    maxBlocking: corrected(k, 'blocking'),
    maxTermination: corrected(k, 'termination'),
  }));
  const answer = yield* attempt(searchNear(prober, adjusted, value));
  return answer instanceof RelsError ? null : answer;
}
