/**
 * The least safe value that meets a goal, by the chain.
 *
 * Neither loss is monotone, so the search scans from a bound beyond which no value can succeed: units and servers one
 * by one, and traffic in strides. Only where counting takes too long does it leap and bisect, and then it says so.
 */
import type { Task } from '../task.ts';
import { AXES, findBoundary, mixAxis, strideOf } from './axis.ts';
import { type Limit, type MixDimensioning, notFound, type Resource, scarcer, type Trial } from './goal.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';
import { phrase } from './reason.ts';
import { blocksLittle, MIX_VARIABLES, type Problem } from './variables.ts';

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
  const { mix, vary, service, terms } = chain;
  const problem = { mix, vary, service, limits, terms };
  const variable = MIX_VARIABLES[vary];
  const impossible = variable.ruledOut(problem);
  if (impossible) return notFound(mix, impossible.words, impossible.bottleneck);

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
    return trial.meetsGoal || isSaturated(problem, trial);
  }
  /** Termination rises with N, so among servers the leaps aim for the blocking limits alone. */
  function* endsLeaps(step: number): Task<boolean, Trial> {
    return (yield* endsScan(step)) || (!!variable.raisesTermination && blocksLittle(yield* at(step)));
  }

  // Scan from the bound.
  let step = axis.stepOf(variable.bound(problem));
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
  if (!(yield* meets(step))) {
    const { words, bottleneck } = variable.failure(problem, yield* at(step), [...tried.values()]);
    return notFound(
      mix,
      sure ? words : phrase`${words} (The system is too large to try every value.)`,
      bottleneck,
    );
  }

  // Close in: within the last stride of traffic, or past a bound that was no proof.
  const known = new Map([...tried].map(([one, { meetsGoal }]) => [one, meetsGoal]));
  step = yield* findBoundary(axis, meets, { start: step, stride: stride(), known });
  const value = axis.valueAt(step);
  const metrics = yield* chain.solve(value);

  const largerValuesThatFail: number[] = [];
  const last = isTraffic ? step : Math.min(axis.last, step + ripplePeriod(problem));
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

/** Whether the varied resource has stopped mattering, so that more of it changes nothing. */
function isSaturated({ mix, vary, limits }: Problem, trial: Evaluation): boolean {
  return mix.services.every((service, k) => {
    const negligible = 1e-6 * Math.min(trial.metrics.services[k].blocking, limits[k].maxTermination);
    return MIX_VARIABLES[vary].isSaturated?.(service, k, trial, negligible);
  });
}

/** How far above the answer to look for failures: the metrics ripple with a period of the largest demand. */
function ripplePeriod({ mix, vary }: Problem): number {
  const sizes = mix.services.flatMap(({ demand }) =>
    MIX_VARIABLES[vary].inUnits && demand.kind === 'table' ? demand.entries.map(({ units }) => units) : [],
  );
  return Math.min(100, Math.max(20, ...sizes));
}
