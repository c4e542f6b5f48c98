/**
 * The largest arrival rate that meets a goal. The search steps down from a bound above which no rate can
 * succeed, so that of several feasible stretches it finds the highest, and then closes in on its upper end.
 */
import { PARAMETER_RANGES } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import { leastCustomers, leastOccupied, oversizeReason } from './bounds.ts';
import { type Dimensioning, percent, type Trial } from './goal.ts';
import type { Prober } from './prober.ts';

const STEP = 1.15;
const PRECISION = 1e-6;
const { min: SLOWEST, max: FASTEST } = PARAMETER_RANGES.arrivalRate;

export function* searchRate(prober: Prober): Task<Dimensioning, Trial> {
  const { system, goal } = prober;
  const oversize = oversizeReason(system, goal);
  if (oversize) return { value: null, reason: `Capacity is the limit: ${oversize}` };

  // Both needs grow in proportion to λ.
  const unit = { ...system, arrivalRate: 1 };
  const bound = Math.min(
    system.servers / leastCustomers(unit, goal),
    system.capacity / leastOccupied(unit, goal),
  );
  let low = yield* prober.probe(Math.max(SLOWEST, Math.min(FASTEST, bound)));
  let high = low;
  while (!low.meetsGoal) {
    if (low.value === SLOWEST) {
      const { blocking, termination } = low.metrics;
      const reason = `Even the lowest arrival rate, 1e-12, gives ${percent(blocking)} blocking and ${percent(termination)} termination.`;
      return { value: null, reason };
    }
    high = low;
    low = yield* prober.probe(Math.max(SLOWEST, low.value / STEP));
  }
  while (high.value > low.value * (1 + PRECISION)) {
    const middle = yield* prober.probe(Math.sqrt(low.value * high.value));
    if (middle.meetsGoal) low = middle;
    else high = middle;
  }
  // A probe next to a limit is solved in full; solving it again could round it across.
  const { value, metrics } = high === low ? yield* prober.solve(low.value) : low;
  return { value, metrics, binding: high.broken, largerValuesThatFail: [], exhaustive: false };
}
