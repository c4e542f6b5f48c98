/** The simulated search of a mix. The chain, if it can, only says where to start. */
import { MixSolver } from '../../mix-solver.ts';
import type { Estimates } from '../../simulation/estimates.ts';
import { SEED_RANGE } from '../../simulation/limits.ts';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import { methodsFor } from '../../system/methods.ts';
import { checkMix, hasSources, isOutranked, type Mix, offeredErlangs } from '../../system/mix.ts';
import { checkRange } from '../../system/range.ts';
import { mixSlips, withWarnings } from '../../system/slips.ts';
import { finish, type Task } from '../../task.ts';
import { AXES, mixAt, mixAxis } from '../axis.ts';
import { conservationBound } from '../bounds.ts';
import { Evaluator, unlessUnsolvable } from '../evaluator.ts';
import { checkMixGoal, LOSSES, type MixDimensioning, type MixGoal } from '../goal.ts';
import { boundsOf } from '../limits.ts';
import { MODEL_TERMS, rounded, type Terms } from '../reason.ts';
import { dimensioning, ESTIMATE_BUDGET } from '../search.ts';
import type { Confirmation, ConfirmProgress, Course } from './confirmation.ts';
import { ripples } from './ripples.ts';
import { simulatedSearch } from './simulated-search.ts';
import type { RunOptions } from './trials.ts';

export type { Confirmation, Confirmed, ConfirmProgress, Unconfirmed } from './confirmation.ts';

/** Traffic is found to this relative step, about what a simulation can resolve. */
const RESOLUTION = 0.005;

/** The loosest limit that counts for a start. A looser one would put it in deep overload, where runs settle slowly. */
const LOOSEST_AT_START = 0.1;

/** Where to start without an estimate. Traffic usually meets its limits at a quarter to nine tenths of its bound. */
function roughStart(mix: Mix, goal: MixGoal): number {
  if (AXES[goal.vary].seeks === 'least') return conservationBound(mix, goal, goal.limits);
  const limits = goal.limits.map(({ maxBlocking, maxTermination }) => ({
    maxBlocking: Math.min(maxBlocking, LOOSEST_AT_START),
    maxTermination: Math.min(maxTermination, LOOSEST_AT_START),
  }));
  return conservationBound(mix, goal, limits) / 2;
}

/** The chain's answer, with bare pauses; undefined if the mix has no chain, or it cannot be solved. */
function* byChain(mix: Mix, goal: MixGoal, terms: Terms): Task<MixDimensioning | undefined> {
  if (methodsFor(mix).solvers.length === 0) return undefined;
  return yield* unlessUnsolvable(
    MixSolver.lend((solver) =>
      dimensioning(new Evaluator(mix, goal, solver, terms), goal.limits, ESTIMATE_BUDGET),
    ),
  );
}

/** What a valid mix foretells of a search in the system that it stands for. Capacity counts in the terms' units. */
export function* courseOf(mix: Mix, goal: MixGoal, terms: Terms): Task<Course> {
  const { vary } = goal;
  const { services } = mix;
  const counted = (value: number): number =>
    vary === 'capacity' ? Math.ceil(value / terms.unitSize) : value;
  const axis = mixAxis(mix, vary, RESOLUTION);
  const chain = yield* byChain(mix, goal, terms);
  return {
    axis,
    // If the chain finds no answer, one run at the safest value usually bears it out.
    start: chain?.value === null ? axis.valueAt(axis.last) : counted(chain?.value ?? roughStart(mix, goal)),
    // The occupancy spreads as √Erlangs.
    leap: 0.5 / Math.sqrt(Math.max(10, offeredErlangs(services))),
    smooth: vary !== 'capacity' || !ripples(mix, terms.unitSize),
    slowLosses: hasSources(services),
    // More servers only add to a service's termination, unless it can be pre-empted for one.
    checkedAfter: ({ service, limit }) =>
      vary === 'servers' && limit === 'termination' && !isOutranked(services[service], services),
    estimate: chain?.value === null ? chain : chain && counted(chain.value),
    inWords: (value) =>
      ({
        capacity: `${rounded(value, 5)} ${terms.units}`,
        servers: `${rounded(value, 5)} ${terms.servers}`,
        load: 'next to no traffic',
        sources: value === 1 ? `a single ${terms.source}` : `${rounded(value, 5)} ${terms.source}s`,
      })[vary],
  };
}

/** Confirms the dimensioning of a mix by simulating its real system. */
export function* mixConfirmation(
  mix: Mix,
  goal: MixGoal,
  options: RunOptions,
): Task<Confirmation, ConfirmProgress<Estimates>> {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkRange('seed', options?.seed, SEED_RANGE);
  const answer = yield* simulatedSearch(
    {
      ...(yield* courseOf(mix, goal, MODEL_TERMS)),
      services: mix.services,
      terms: MODEL_TERMS,
      bounds: boundsOf(goal, LOSSES),
      simulatorAt: (value) => mixSimulator(mixAt(mix, goal, value)),
    },
    options,
  );
  // Only the two losses have limits.
  return withWarnings(answer as Confirmation, mixSlips(mix));
}

/** As `dimensionMix`, but the answer is that of the simulated real system, beside the chain's estimate of it. */
export function confirmMix(mix: Mix, goal: MixGoal & { seed: number }): Confirmation {
  return finish(mixConfirmation(mix, goal, { seed: goal?.seed }));
}
