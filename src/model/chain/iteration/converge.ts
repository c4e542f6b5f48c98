/** Iterates the balance equations, for fixed weights and states, until the error is within a tolerance. */
import { sumOf } from '../../numerics/sums.ts';
import type { ServiceMeans } from '../../system/metrics.ts';
import type { Service } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { notConverged, type WorkBudget } from '../work-budget.ts';
import type { Workspace } from './workspace.ts';

/** Mixing costs about as much as a pass, so two passes between mixings are fastest. */
const PASSES = 2;

/** No residual can be counted on to fall below this. */
const ROUNDING = 1e-12;

/**
 * When this many mixings have not halved the residual, the history is dropped and the passes between mixings
 * are doubled. A change moves down only one level a pass, and mixing stalls while one is on a long way down.
 */
const STALLED_MIXINGS = 30;

/** A history that has let the residual grow this much is misleading, and is dropped at once. */
const MAX_RESIDUAL_GROWTH = 10;

/** Nearly degenerate demands relax as slowly as if there were up to this many customers more. */
const DEGENERATE_CUSTOMERS = 15;

/** The passes that the slowest error takes to decay, and so the factor by which it can exceed one pass's change. */
function relaxationTime(services: Service[], means: ServiceMeans[]): number {
  // A pass redraws about one customer in n.
  const customers = sumOf(means, (one) => one.meanCustomers);
  // In overload a freed place is refilled at once, and the mix of sizes changes more slowly still.
  const accepted =
    sumOf(services, (one, k) => one.arrivalRate * means[k].accepted) /
    sumOf(services, (one) => one.arrivalRate);

  return (customers + DEGENERATE_CUSTOMERS) / Math.min(1, 2 * accepted);
}

/** `about` are rough means. Returns how many iterations it took, or undefined if `limit` were not enough. */
export function* converge(
  { space, balance, mixer }: Workspace,
  services: Service[],
  about: ServiceMeans[],
  { tolerance, limit, budget }: { tolerance: number; limit: number; budget: WorkBudget },
): Task<number | undefined> {
  const target = Math.max(ROUNDING, (tolerance * PASSES) / relaxationTime(services, about));
  mixer.start(space.x);
  let best = Infinity;
  let stalled = 0;
  let mayDamp = true;
  for (let iteration = 1, stride = 1; iteration <= limit; iteration += stride) {
    budget.spend(stride * PASSES * balance.workOfPass);
    const damped = yield* balance.relax(stride * PASSES, mayDamp);
    mixer.mix(space.x);
    if (mixer.residual <= target) {
      if (!damped) return iteration;
      // Damped passes can come to rest where the equations do not hold.
      mayDamp = false;
    }
    if (Number.isNaN(mixer.residual)) throw notConverged(budget.mix);
    if (mixer.residual < best / 2) {
      best = mixer.residual;
      stalled = 0;
    } else if (mixer.residual > MAX_RESIDUAL_GROWTH * best) {
      best = mixer.residual;
      mixer.forget();
    } else if (++stalled > STALLED_MIXINGS) {
      [best, stalled, stride] = [mixer.residual, 0, 2 * stride];
      mixer.forget();
    }
  }
  return undefined;
}
