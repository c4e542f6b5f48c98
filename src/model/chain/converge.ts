/** Iterates the balance equations, for fixed weights and states, until the error is within a tolerance. */
import { Anderson } from '../numerics/anderson.ts';
import { sumOf } from '../numerics/sums.ts';
import type { ServiceMeans } from '../system/metrics.ts';
import type { Service } from '../system/mix.ts';
import type { Task } from '../task.ts';
import { Balance } from './balance.ts';
import { notConverged } from './solution.ts';
import { magnification } from './truncation.ts';

/** Mixing costs about as much as a pass, so two passes between mixings are fastest. */
const PASSES = 2;

/** No residual can be counted on to fall below this. */
const ROUNDING = 1e-12;

/**
 * When this many mixings have not halved the residual, the history is dropped and the passes between mixings
 * are doubled. A change moves down only one level a pass, and mixing stalls while one is on a long way down.
 */
const PATIENCE = 30;

/** A history that has let the residual grow this much is misleading, and is dropped at once. */
const SETBACK = 10;

/** Nearly degenerate demands relax as slowly as if there were up to this many customers more. */
const DEGENERATE_CUSTOMERS = 15;

/** Overload slows the iteration by the share of arrivals that is accepted, but is never taken to be below this. */
const LEAST_ACCEPTED = 1e-5;

/** The mixing's own estimate of the error falls short by up to this factor. */
const CORRECTION_MARGIN = 3;

/** By how much the error can exceed the change that one pass makes. */
function slowness(services: Service[], means: ServiceMeans[]): number {
  // A pass redraws about one customer in n.
  const customers = sumOf(means, (one) => one.meanCustomers);
  // In overload a freed place is refilled at once, and the mix of sizes changes more slowly still.
  const accepted =
    sumOf(services, (one, k) => one.arrivalRate * means[k].accepted) /
    sumOf(services, (one) => one.arrivalRate);

  return (customers + DEGENERATE_CUSTOMERS) / Math.max(LEAST_ACCEPTED, Math.min(1, 2 * accepted));
}

/** `about` are rough means. Returns how many iterations it took, or undefined if `limit` were not enough. */
export function* converge(
  balance: Balance,
  mixer: Anderson,
  services: Service[],
  about: ServiceMeans[],
  tolerance: number,
  limit: number,
): Task<number | undefined> {
  const { x } = balance.space;
  const target = Math.max(
    ROUNDING,
    (tolerance * PASSES) / (slowness(services, about) * magnification(services, about)),
  );
  mixer.start(x);
  let best = Infinity;
  let stalled = 0;
  for (let iteration = 1, stride = 1; iteration <= limit; iteration += stride) {
    yield* balance.relax(stride * PASSES);
    mixer.mix(x);
    if (mixer.residual <= target && mixer.correction <= tolerance / CORRECTION_MARGIN) return iteration;
    if (Number.isNaN(mixer.residual)) throw notConverged();
    if (mixer.residual < best / 2) {
      best = mixer.residual;
      stalled = 0;
    } else if (mixer.residual > SETBACK * best) {
      best = mixer.residual;
      mixer.forget();
    } else if (++stalled > PATIENCE) {
      [best, stalled, stride] = [mixer.residual, 0, 2 * stride];
      mixer.forget();
    }
  }
  return undefined;
}
