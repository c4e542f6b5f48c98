/** What a mix foretells of a simulated search in the system that it stands for. The chain only says where to start. */
import { MixSolver } from '../../mix-solver.ts';
import { methodsFor } from '../../system/methods.ts';
import { hasSources, isOutranked, type Mix, offeredErlangs } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { AXES, type Axis, findBoundary, mixAt, mixAxis, strideOf } from '../axis.ts';
import { LARGEST } from '../bounds.ts';
import { chainMeets, Evaluator, unlessUnsolvable } from '../evaluator.ts';
import type { Limit, MixDimensioning, MixGoal, Trial } from '../goal.ts';
import type { Terms } from '../reason.ts';
import { dimensioning, ESTIMATE_BUDGET } from '../search.ts';
import { MIX_VARIABLES, type Problem } from '../variables.ts';
import type { Course } from './confirmation.ts';
import { ripples } from './ripples.ts';

/** Traffic is found to this relative step, about what a simulation can resolve. */
const RESOLUTION = 0.005;
/** The loosest limit that counts for a start. A looser one would put it in deep overload, where runs settle slowly. */
const LOOSEST_AT_START = 0.1;
/** With more Erlangs, the chain's own search would take longer than the simulation. */
const MANY_ERLANGS = 300;
/** The chain's answer can be this far off, however steep the losses are. */
const LEAST_LEAP = 0.03;

/** Where to start without an estimate. Traffic usually meets its limits at a quarter to nine tenths of its bound. */
function roughStart(problem: Problem): number {
  const { bound } = MIX_VARIABLES[problem.vary];
  if (AXES[problem.vary].seeks === 'least') return bound(problem);
  const limits = problem.limits.map(({ maxBlocking, maxTermination }) => ({
    maxBlocking: Math.min(maxBlocking, LOOSEST_AT_START),
    maxTermination: Math.min(maxTermination, LOOSEST_AT_START),
  }));
  return bound({ ...problem, limits }) / 2;
}

/** The chain's answer, with bare pauses; undefined if it cannot be solved. */
function byChain(mix: Mix, goal: MixGoal, terms: Terms): Task<MixDimensioning | undefined> {
  return unlessUnsolvable(
    MixSolver.lend((solver) =>
      dimensioning(new Evaluator(mix, goal, solver, terms), goal.limits, ESTIMATE_BUDGET),
    ),
  );
}

/** The nearest mix that has a closed form. */
function withoutSignals(mix: Mix): Mix {
  return { ...mix, services: mix.services.map((service) => ({ ...service, signalRate: 0, guard: 0 })) };
}

/** The chain's answer from a value near it, solving each value's own mix. */
function* byValue(
  axis: Axis,
  mixOf: (value: number) => Mix,
  limits: Limit[],
  near: number,
): Task<number | undefined> {
  const meets = (step: number): Task<boolean, Trial> => chainMeets(mixOf(axis.valueAt(step)), limits);
  const start = axis.stepOf(near);
  const step = yield* unlessUnsolvable(
    findBoundary(axis, meets, { start, stride: strideOf(axis, start, RESOLUTION) }),
  );
  return step === undefined || step === Infinity ? undefined : axis.valueAt(step);
}

/**
 * The mix must be valid. Capacity counts in the terms' units. `mixOf` gives the mix at each value, where more than the
 * varied number changes with it.
 */
export function* courseOf(
  mix: Mix,
  goal: MixGoal,
  terms: Terms,
  mixOf?: (value: number) => Mix,
): Task<Course> {
  const { vary } = goal;
  const { services } = mix;
  const { inUnits, raisesTermination = false, inWords } = MIX_VARIABLES[vary];
  const axis = mixAxis(mix, vary, RESOLUTION);
  const unitSize = inUnits ? terms.unitSize : 1;
  const counted = (value: number): number => (inUnits ? Math.ceil(value / unitSize) : value);
  const plainMixOf = (value: number): Mix =>
    mixAt(mix, goal, inUnits ? Math.min(LARGEST, unitSize * value) : value);
  const erlangsAt = (value: number): number =>
    offeredErlangs(plainMixOf(axis.valueAt(axis.stepOf(value))).services);

  let start = counted(roughStart({ ...goal, mix, terms }));
  let estimate: Course['estimate'];
  const { solvers } = methodsFor(mix);
  const isCostly = !solvers.includes('closed-form') && erlangsAt(start) > MANY_ERLANGS;
  if (solvers.length > 0 && (isCostly || (mixOf && !raisesTermination))) {
    const near = (yield* byChain(withoutSignals(mix), goal, terms))?.value;
    if (near) start = counted(near);
    // Among servers, a termination that is too high is no reason to take more.
    const limits = goal.limits.map((own) => (raisesTermination ? { ...own, maxTermination: 1 } : own));
    estimate = yield* byValue(axis, mixOf ?? plainMixOf, limits, start);
  } else if (solvers.length > 0) {
    const chain = yield* byChain(mix, goal, terms);
    estimate = chain?.value === null ? chain : chain && counted(chain.value);
  }
  if (typeof estimate === 'number') start = estimate;

  return {
    axis,
    start,
    // The occupancy spreads as √Erlangs.
    leap: Math.max(LEAST_LEAP, 0.5 / Math.sqrt(Math.max(10, erlangsAt(start)))),
    smooth: !inUnits || !ripples(mix, unitSize),
    slowLosses: hasSources(services),
    // More servers only add to a service's termination, unless it can be pre-empted for one.
    checkedAfter: ({ service, limit }) =>
      raisesTermination && limit === 'termination' && !isOutranked(services[service], services),
    estimate,
    inWords: (value) => inWords(value, terms),
  };
}
