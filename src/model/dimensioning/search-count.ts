/**
 * The smallest capacity or number of servers that meets a goal.
 *
 * Neither metric is monotone in either, so the search counts upward from a bound below which no value can
 * succeed. Only where that takes too long does it leap and bisect, and then it says so.
 */
import { totalProbability } from '../system/demand.ts';
import type { Mix } from '../system/mix.ts';
import { PARAMETER_RANGES } from '../system/parameters.ts';
import type { Task } from '../task.ts';
import { leastCustomers, leastForSizes, leastOccupied, oversizeReason } from './bounds.ts';
import { type Limit, type MixDimensioning, type NotFound, type Trial, type Variable } from './goal.ts';
import { type Probe, Prober } from './prober.ts';
import { amount, forService, percent, phrase, type Phrase, reasonOf, rounded, type Unit } from './reason.ts';

/** The work allowed to counting upward, a second or two; and a quarter of it to each look around an answer. */
export const COUNTING_BUDGET = 2.5e9;

/** For an answer that only tells a simulation where to start: about a tenth of a second. */
export const ESTIMATE_BUDGET = 1.5e8;

const LARGEST = PARAMETER_RANGES.capacity.max;

export function* searchCount(prober: Prober, limits: Limit[], budget: number): Task<MixDimensioning, Trial> {
  const { vary } = prober;
  const start =
    vary === 'capacity'
      ? leastCapacity(prober.at(LARGEST), limits, prober.unit)
      : leastServers(prober.mix, limits, prober.unit);
  if (typeof start !== 'number') return start;

  let probe = yield* prober.probe(start, limits);
  const settled = (p: Probe): boolean => p.meetsGoal || p.value === LARGEST || isSaturated(prober, limits, p);
  while (!settled(probe) && prober.work < budget) probe = yield* prober.probe(probe.value + 1, limits);

  let exhaustive = true;
  if (!settled(probe)) {
    const counted = probe.value;
    probe = yield* leap(prober, limits, probe, (p) => isEnough(vary, p) || settled(p));
    let value = probe.value - 1;
    for (const end = prober.work + budget / 4; value > counted && prober.work < end; value--) {
      const below = yield* prober.probe(value, limits);
      if (below.meetsGoal) probe = below;
    }
    exhaustive = value <= counted;
  }
  if (!probe.meetsGoal) return explainFailure(prober, limits, probe, exhaustive);

  let { value } = probe;
  let below = value > 1 ? yield* prober.probe(value - 1, limits) : undefined;
  while (below?.meetsGoal) below = --value > 1 ? yield* prober.probe(value - 1, limits) : undefined;
  const metrics = yield* prober.solve(value);

  const largerValuesThatFail: number[] = [];
  const last = Math.min(LARGEST, value + reach(prober));
  for (
    let larger = value + 1, end = prober.work + budget / 4;
    larger <= last && prober.work < end;
    larger++
  ) {
    if (!(yield* prober.probe(larger, limits)).meetsGoal) largerValuesThatFail.push(larger);
  }
  return { value, metrics, binding: below?.broken ?? [], largerValuesThatFail, exhaustive };
}

/** The boundary between failing and meeting the goal that is nearest to a guess; null if none is found. */
export function* searchCountNear(prober: Prober, limits: Limit[], guess: number): Task<number | null, Trial> {
  const enough = (p: Probe): boolean =>
    isEnough(prober.vary, p) || p.value === LARGEST || isSaturated(prober, limits, p);
  let low = yield* prober.probe(guess, limits);
  for (let stride = 1; isEnough(prober.vary, low) && low.value > 1; stride *= 2) {
    low = yield* prober.probe(Math.max(1, low.value - stride), limits);
  }
  const found = yield* leap(prober, limits, low, enough);
  return found.meetsGoal ? found.value : null;
}

/** Termination rises with N, so among servers the leaps aim for the blocking limits alone. */
function isEnough(vary: Variable, { meetsGoal, broken }: Probe): boolean {
  return vary === 'servers' ? !broken.some(({ limit }) => limit === 'blocking') : meetsGoal;
}

/** A lower bound on the answer, or the reason why there is none. `mix` has the largest capacity. */
function leastCapacity(mix: Mix, limits: Limit[], unit: Unit): number | NotFound {
  const customers = leastCustomers(mix, limits);
  if (customers > mix.servers && mix.servers < LARGEST) {
    const reason = `Servers are the limit: meeting the goal keeps at least ${rounded(customers)} customers in service on average, and N is ${mix.servers}. No capacity helps.`;
    return { value: null, reason, bottleneck: 'servers' };
  }
  const least = Math.max(1, Math.ceil(leastOccupied(mix, limits)), leastForSizes(mix, limits));
  if (least <= LARGEST) return least;
  return {
    value: null,
    ...reasonOf(
      mix,
      oversizeReason(mix, limits, unit) ??
        phrase`The goal needs more than ${amount(LARGEST, unit)}, the largest capacity that can be solved.`,
    ),
  };
}

function leastServers(mix: Mix, limits: Limit[], unit: Unit): number | NotFound {
  const oversize = oversizeReason(mix, limits, unit);
  if (oversize)
    return {
      value: null,
      ...reasonOf(mix, phrase`Capacity is the limit: ${oversize}`),
      bottleneck: 'capacity',
    };
  const units = leastOccupied(mix, limits);
  if (units > mix.capacity) {
    const reason = `Capacity is the limit: meeting the goal keeps at least ${amount(units, unit, 3)} in use on average, and R is ${mix.capacity / unit.size}. No number of servers helps.`;
    return { value: null, reason, bottleneck: 'capacity' };
  }
  const servers = Math.max(1, Math.ceil(leastCustomers(mix, limits)));
  return servers <= LARGEST
    ? servers
    : { value: null, reason: 'The goal needs more than 10,000 servers, the most that can be solved.' };
}

/** Whether the varied resource has stopped mattering, so that more of it changes nothing. */
function isSaturated({ mix, vary }: Prober, limits: Limit[], { metrics, serversFull }: Probe): boolean {
  return mix.services.every(({ demand, signalRate, serviceRate, guard = 0 }, k) => {
    const { blocking, signalLoss } = metrics.services[k];
    const negligible = 1e-6 * Math.min(blocking, limits[k].maxTermination);
    if (vary === 'servers') return serversFull < negligible;

    const above = (room: number): number =>
      demand.kind === 'table'
        ? totalProbability(demand.entries.filter(({ units }) => units > room))
        : (1 - demand.p) ** Math.max(0, room);
    const forLackOfUnits = blocking - serversFull - above(LARGEST - guard) * (1 - serversFull);
    const floor = Math.max(negligible, 1e-14);
    return forLackOfUnits < floor && (signalRate / serviceRate) * (signalLoss - above(LARGEST)) < floor;
  });
}

/** From a value that is not `enough`, doubles the stride until one is, then bisects to the boundary. */
function* leap(
  prober: Prober,
  limits: Limit[],
  from: Probe,
  enough: (probe: Probe) => boolean,
): Task<Probe, Trial> {
  let low = from.value;
  let high = from;
  for (let stride = Math.ceil(low / 32); !enough(high); stride *= 2) {
    low = high.value;
    high = yield* prober.probe(Math.min(LARGEST, low + stride), limits);
  }
  // A capacity that is enough only because more changes nothing has no boundary worth finding.
  while (high.value - low > 1 && (high.meetsGoal || prober.vary === 'servers')) {
    const middle = yield* prober.probe((low + high.value) >> 1, limits);
    if (enough(middle)) high = middle;
    else low = middle.value;
  }
  return high;
}

/** How far above the answer to look for failures: the metrics ripple with a period of the largest demand. */
function reach({ mix, vary }: Prober): number {
  const sizes = mix.services.flatMap(({ demand }) =>
    vary === 'capacity' && demand.kind === 'table' ? demand.entries.map(({ units }) => units) : [],
  );
  return Math.min(100, Math.max(20, ...sizes));
}

function explainFailure(prober: Prober, limits: Limit[], last: Probe, exhaustive: boolean): NotFound {
  const { mix, vary, unit } = prober;
  const caveat = exhaustive ? '' : ' (The system is too large to try every value.)';
  const failure = (words: Phrase, bottleneck?: NotFound['bottleneck']): NotFound => ({
    value: null,
    ...reasonOf(mix, [...words, caveat]),
    ...(bottleneck && { bottleneck }),
  });
  const { service } = last.broken.find(({ limit }) => limit === 'blocking') ?? last.broken[0];
  const { blocking, termination } = last.metrics.services[service];
  const whose = forService(mix, service);
  if (vary === 'capacity') {
    return last.value === LARGEST
      ? failure(
          phrase`Even ${amount(LARGEST, unit)}, the largest capacity that can be solved, give ${percent(blocking)} blocking and ${percent(termination)} termination${whose}.`,
        )
      : failure(
          phrase`Servers are the limit: with N = ${mix.servers}, blocking${whose} stays at ${percent(blocking)} however large the capacity.`,
          'servers',
        );
  }
  const first = prober.tried(limits).find((trial) => isEnough(vary, trial));
  if (!first)
    return failure(
      phrase`Capacity is the limit: with R = ${mix.capacity / unit.size}, blocking${whose} stays at ${percent(blocking)} however many servers there are.`,
      'capacity',
    );
  const dropped = first.broken[0].service;
  return failure(
    phrase`Capacity is the limit: blocking needs ${first.value} servers, and with that many the termination${forService(mix, dropped)} is ${percent(first.metrics.services[dropped].termination)}.`,
    'capacity',
  );
}
