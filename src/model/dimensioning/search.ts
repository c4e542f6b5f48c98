/**
 * The least safe value that meets a goal, by the chain.
 *
 * Neither loss is monotone, so the search scans from a bound beyond which no value can succeed: units and servers one
 * by one, and traffic in strides. Only where counting takes too long does it leap and bisect, and then it says so.
 */
import { totalProbability } from '../system/demand.ts';
import type { Task } from '../task.ts';
import { AXES, findBoundary, mixAxis, strideOf } from './axis.ts';
import { conservationBound, LARGEST, ruledOut } from './bounds.ts';
import {
  type Limit,
  type MixDimensioning,
  type NotFound,
  notFound,
  type Resource,
  scarcer,
  type Trial,
} from './goal.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';
import { amount, forService, percent, phrase, type Phrase } from './reason.ts';

/** The work allowed to counting upward, a second or two; and a quarter of it to each look around an answer. */
export const COUNTING_BUDGET = 2.5e9;

/** For an answer that only tells a simulation where to start. It counts through only a tiny system. */
export const ESTIMATE_BUDGET = 1e6;

/** Traffic is scanned in strides of this share, so a narrower feasible stretch can be missed… */
const TRAFFIC_STRIDE = 0.15;
/** …and is then found to this share. */
const TRAFFIC_RESOLUTION = 1e-6;
/** An estimate is shown to three digits, and its last trials would be its costliest. */
const ESTIMATE_RESOLUTION = 1e-4;
const FIRST_LEAP = 1 / 4;

/** The search, as a task that reports each value it tries. */
export function* dimensioning(
  chain: Evaluator,
  limits: Limit[],
  budget = COUNTING_BUDGET,
): Task<MixDimensioning, Trial> {
  const { mix, vary, terms } = chain;
  const impossible = ruledOut(mix, chain, limits, terms);
  if (impossible) return impossible;

  const axis = mixAxis(mix, vary, budget === ESTIMATE_BUDGET ? ESTIMATE_RESOLUTION : TRAFFIC_RESOLUTION);
  // Amounts of traffic have too many steps to try each.
  const isTraffic = AXES[vary].seeks === 'most';
  const tried = new Map<number, Evaluation>();
  function* at(step: number): Task<Evaluation, Trial> {
    if (!tried.has(step)) tried.set(step, yield* chain.evaluate(axis.valueAt(step), limits));
    return tried.get(step)!;
  }
  function* meets(step: number): Task<boolean, Trial> {
    return (yield* at(step)).meetsGoal;
  }
  function* endsScan(step: number): Task<boolean, Trial> {
    const trial = yield* at(step);
    return trial.meetsGoal || (!isTraffic && isSaturated(chain, limits, trial));
  }
  /** Termination rises with N, so among servers the leaps aim for the blocking limits alone. */
  function* endsLeaps(step: number): Task<boolean, Trial> {
    return (yield* endsScan(step)) || (vary === 'servers' && blocksLittle(yield* at(step)));
  }

  // Scan from the bound.
  let step = axis.stepOf(conservationBound(mix, chain, limits));
  const stride = (): number => (isTraffic ? strideOf(axis, step, TRAFFIC_STRIDE) : 1);
  while (!(yield* endsScan(step)) && step < axis.last && (isTraffic || chain.work < budget))
    step = Math.min(axis.last, step + stride());

  // If the budget ended the scan, leap ahead, and count back from there as far as a further budget goes.
  const scanned = step;
  const leaps = { start: step, stride: strideOf(axis, step, FIRST_LEAP) };
  step = Math.min(axis.last, yield* findBoundary({ ...axis, first: scanned }, endsLeaps, leaps));
  let below = step - 1;
  for (const end = chain.work + budget / 4; below > scanned && chain.work < end; below--)
    if (yield* meets(below)) step = below;
  const noGap = below <= scanned;
  // An estimate promises nothing, so its reason needs no caveat.
  const sure = noGap || budget === ESTIMATE_BUDGET;
  if (!(yield* meets(step))) return explainFailure(chain, [...tried.values()], yield* at(step), sure);

  // Close in: within the last stride of traffic, or past a bound that was no proof.
  const known = new Map([...tried].map(([one, { meetsGoal }]) => [one, meetsGoal]));
  step = yield* findBoundary(axis, meets, { start: step, stride: stride(), known });
  const value = axis.valueAt(step);
  const metrics = yield* chain.solve(value);

  const largerValuesThatFail: number[] = [];
  const last = isTraffic ? step : Math.min(axis.last, step + ripplePeriod(chain));
  for (let above = step + 1, end = chain.work + budget / 4; above <= last && chain.work < end; above++)
    if (!(yield* meets(above))) largerValuesThatFail.push(axis.valueAt(above));
  const failing = tried.get(step - 1);
  return {
    value,
    metrics,
    binding: failing?.broken ?? [],
    ...(failing && { bottleneck: bottleneckOf(failing) }),
    largerValuesThatFail,
    exhaustive: noGap && !isTraffic,
  };
}

/** A signal keeps its server, so it can only lack units. */
function bottleneckOf({ broken: [{ service, limit }], metrics, serversFull }: Evaluation): Resource {
  return limit === 'blocking' ? scarcer(metrics.services[service].blocking, serversFull) : 'capacity';
}

function blocksLittle({ broken }: Evaluation): boolean {
  return !broken.some(({ limit }) => limit === 'blocking');
}

/** Whether the varied resource has stopped mattering, so that more of it changes nothing. */
function isSaturated(
  { mix, vary }: Evaluator,
  limits: Limit[],
  { metrics, serversFull }: Evaluation,
): boolean {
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

/** How far above the answer to look for failures: the metrics ripple with a period of the largest demand. */
function ripplePeriod({ mix, vary }: Evaluator): number {
  const sizes = mix.services.flatMap(({ demand }) =>
    vary === 'capacity' && demand.kind === 'table' ? demand.entries.map(({ units }) => units) : [],
  );
  return Math.min(100, Math.max(20, ...sizes));
}

function explainFailure(chain: Evaluator, tried: Evaluation[], last: Evaluation, sure: boolean): NotFound {
  const { mix, vary, terms } = chain;
  const failure = (words: Phrase, bottleneck?: Resource): NotFound =>
    notFound(mix, sure ? words : phrase`${words} (The system is too large to try every value.)`, bottleneck);
  const { service } = last.broken.find(({ limit }) => limit === 'blocking') ?? last.broken[0];
  const { blocking, termination } = last.metrics.services[service];
  const whose = forService(mix, service);
  const losses = phrase`${percent(blocking)} blocking and ${percent(termination)} termination${whose}`;
  const stays = phrase`blocking${whose} stays at ${percent(blocking)}`;

  if (vary === 'load') return failure(phrase`Even the lowest load gives ${losses}.`);
  if (vary === 'sources') return failure(phrase`Even a single ${terms.source} gives ${losses}.`);
  if (vary === 'arrivalRate') return failure(phrase`Even the lowest arrival rate, 1e-12, gives ${losses}.`);
  if (vary === 'capacity') {
    return last.value === LARGEST
      ? failure(
          phrase`Even ${amount(LARGEST, terms)}, the largest capacity that can be solved, give ${losses}.`,
        )
      : failure(
          phrase`${terms.blame.servers}: while ${terms.N} is ${mix.servers}, ${stays} however large the capacity.`,
          'servers',
        );
  }
  const [fewest] = tried.filter(blocksLittle).sort((a, b) => a.value - b.value);
  const dropped = fewest?.broken[0].service;
  const words = fewest
    ? phrase`blocking needs ${fewest.value} ${terms.servers}, and with that many the termination${forService(mix, dropped)} is ${percent(fewest.metrics.services[dropped].termination)}`
    : phrase`while ${terms.R} is ${mix.capacity / terms.unitSize}, ${stays} however many ${terms.servers} are allowed`;
  return failure(phrase`${terms.blame.capacity}: ${words}.`, 'capacity');
}
