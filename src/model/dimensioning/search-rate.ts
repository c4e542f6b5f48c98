/**
 * The most traffic that meets a goal. The search steps down from a bound above which none can succeed, so that
 * of several feasible stretches it finds the highest, and then closes in on its upper end.
 */
import { PARAMETER_RANGES } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import { leastCustomers, leastOccupied, oversizeReason } from './bounds.ts';
import { type Limit, type MixDimensioning, type Trial } from './goal.ts';
import { type Probe, Prober } from './prober.ts';
import { forService, percent, phrase, reasonOf } from './reason.ts';

/** A feasible stretch narrower than this factor can be missed. */
const STEP = 1.15;
const PRECISION = 1e-6;

/** A search near a guess serves a simulation, which cannot tell rates this close apart. */
const NEAR_PRECISION = 1e-3;

/** The values between which every arrival rate stays within its range. */
export function trafficRange({ mix, vary }: Pick<Prober, 'mix' | 'vary'>): [number, number] {
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  if (vary === 'arrivalRate') return [min, max];
  const rates = mix.services.map(({ arrivalRate }) => arrivalRate);
  return [
    ((1 + Number.EPSILON) * min) / Math.min(...rates),
    ((1 - Number.EPSILON) * max) / Math.max(...rates),
  ];
}

export function* searchRate(prober: Prober, limits: Limit[]): Task<MixDimensioning, Trial> {
  const { mix, vary } = prober;
  const oversize = oversizeReason(mix, limits, prober.unit);
  if (oversize)
    return {
      value: null,
      ...reasonOf(mix, phrase`Capacity is the limit: ${oversize}`),
      bottleneck: 'capacity',
    };

  // Both needs grow in proportion to the traffic.
  const unit = prober.at(1);
  const bound = Math.min(
    mix.servers / leastCustomers(unit, limits),
    mix.capacity / leastOccupied(unit, limits),
  );
  const [low, high] = yield* bracket(prober, limits, bound, PRECISION);
  if (!low.meetsGoal) {
    const { service } = low.broken[0];
    const { blocking, termination } = low.metrics.services[service];
    const lowest = vary === 'load' ? 'the lowest load' : 'the lowest arrival rate, 1e-12,';
    return {
      value: null,
      ...reasonOf(
        mix,
        phrase`Even ${lowest} gives ${percent(blocking)} blocking and ${percent(termination)} termination${forService(mix, service)}.`,
      ),
    };
  }
  return {
    value: low.value,
    metrics: yield* prober.solve(low.value),
    binding: high.broken,
    largerValuesThatFail: [],
    exhaustive: false,
  };
}

/** The upper end of the feasible stretch that is nearest to a guess; null if none is found. */
export function* searchRateNear(prober: Prober, limits: Limit[], guess: number): Task<number | null, Trial> {
  const [low] = yield* bracket(prober, limits, guess, NEAR_PRECISION);
  return low.meetsGoal ? low.value : null;
}

/** A value that meets the goal and one just above it that does not, unless the range ends first. */
function* bracket(
  prober: Prober,
  limits: Limit[],
  start: number,
  precision: number,
): Task<[Probe, Probe], Trial> {
  const [least, most] = trafficRange(prober);
  const probe = (value: number): Task<Probe, Trial> =>
    prober.probe(Math.max(least, Math.min(most, value)), limits);
  let low = yield* probe(start);
  let high = low;
  for (let step = STEP; high.meetsGoal && high.value < most; step *= step)
    [low, high] = [high, yield* probe(high.value * step)];
  while (!low.meetsGoal && low.value > least) [low, high] = [yield* probe(low.value / STEP), low];
  if (high.meetsGoal) return [high, high];

  while (low.meetsGoal && high.value > low.value * (1 + precision)) {
    const middle = yield* probe(Math.sqrt(low.value * high.value));
    if (middle.meetsGoal) low = middle;
    else high = middle;
  }
  return [low, high];
}
