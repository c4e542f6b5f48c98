/** Dimensioning in which the simulation has the last word. The chain, if it can, only says where to start. */
import { RelsError } from '../../error.ts';
import { MixSolver } from '../../mix-solver.ts';
import type { Estimates } from '../../simulation/estimates.ts';
import { SEED_RANGE } from '../../simulation/limits.ts';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import type { Simulator } from '../../simulation/stream.ts';
import { methodsFor } from '../../system/methods.ts';
import { checkMix, hasSources, isOutranked, type Mix, offeredErlangs } from '../../system/mix.ts';
import { checkRange } from '../../system/range.ts';
import { finish, type Task } from '../../task.ts';
import { type Axis, axisOf, mixAt } from '../axis.ts';
import { conservationBound } from '../bounds.ts';
import {
  checkMixGoal,
  type Constraint,
  type Limit,
  type MixDimensioning,
  type MixGoal,
  type NotFound,
  notFound,
} from '../goal.ts';
import { Evaluator } from '../evaluator.ts';
import { forService, percent, phrase, type Phrase, rounded, type Unit, UNITS } from '../reason.ts';
import { dimensioning, ESTIMATE_BUDGET } from '../search.ts';
import { ripples } from './pooling.ts';
import { reporting } from './reporting.ts';
import { type Boundaries, locate, soFar } from './search.ts';
import { eventsNeeded, type RunOptions, type SimulatedTrial, Trials, Undecided } from './trials.ts';
import { assess, type Losses } from './assessment.ts';

export interface ConfirmOptions extends RunOptions {
  /** What the simulator, the answer and the reasons count capacity in. The mix's own units if left out. */
  unit?: Unit;
}

export interface Confirmed<Service = Estimates> {
  value: number;
  /** The least and the most that the true answer may be, at about 95% confidence. */
  range: [number, number];
  /** The chain's answer; null where it has none. */
  estimate: number | null;
  /** Simulated at `value`, and pooled with the runs around it. */
  services: Service[];
  /** The limit that the next smaller value (for traffic, a larger one) breaks most; null if there is no such value. */
  binding: Constraint | null;
  /** Those of all runs. */
  events: number;
}

export interface Unconfirmed extends NotFound {
  /** The simulation found that no value meets the goal; or it could not tell, for rare losses or a short run. */
  cause: 'no-answer' | Undecided['cause'];
  /** The chain's answer, which is not confirmed; null where it has none. */
  estimate: number | null;
}

export type Confirmation<Service = Estimates> = Confirmed<Service> | Unconfirmed;

export interface ConfirmProgress<Service = Estimates> {
  /** From 0 to below 1. It never falls. */
  done: number;
  /** The chain's answer; null where it has none. */
  estimate: number | null;
  /** The simulated answer so far, with its 95% range. */
  provisional?: Pick<Confirmed, 'value' | 'range'>;
  /** In the order in which they began. */
  trials: SimulatedTrial<Service>[];
}

/** The load is found to this relative step, about what a simulation can resolve. */
const LOAD_RESOLUTION = 0.005;

/** The share of a value that changes a loss about twofold, which shows a slope. The occupancy spreads as √Erlangs. */
function firstLeap({ services }: Mix): number {
  return 0.5 / Math.sqrt(Math.max(10, offeredErlangs(services)));
}

/** The loosest limit that counts for a start. A looser one would put it in deep overload, where runs settle slowly. */
const LOOSEST_AT_START = 0.1;

/** Where to start without an estimate. Traffic usually meets its limits at a quarter to nine tenths of its bound. */
function roughStart(mix: Mix, goal: MixGoal, { isTraffic }: Axis): number {
  if (!isTraffic) return conservationBound(mix, goal, goal.limits);
  const limits = goal.limits.map(({ maxBlocking, maxTermination }) => ({
    maxBlocking: Math.min(maxBlocking, LOOSEST_AT_START),
    maxTermination: Math.min(maxTermination, LOOSEST_AT_START),
  }));
  return conservationBound(mix, goal, limits) / 2;
}

/** The chain's answer, with bare pauses; undefined if the mix has no chain, or it cannot be solved. */
function* byChain(mix: Mix, goal: MixGoal, unit: Unit): Task<MixDimensioning | undefined> {
  if (methodsFor(mix).solvers.length === 0) return undefined;
  try {
    const search = MixSolver.lend((solver) =>
      dimensioning(new Evaluator(mix, goal, solver, unit), goal.limits, ESTIMATE_BUDGET),
    );
    return yield* reporting(search, () => undefined as never);
  } catch (error) {
    if (error instanceof RelsError && error.kind !== 'input') return undefined;
    throw error;
  }
}

/** `simulatorAt` gives the system that the mix stands for, at a value of what is varied. */
export function* confirmation<Service extends Losses>(
  mix: Mix,
  simulatorAt: (value: number) => Simulator<{ services: Service[] }>,
  goal: MixGoal,
  options: ConfirmOptions,
): Task<Confirmation<Service>, ConfirmProgress<Service>> {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkRange('seed', options?.seed, SEED_RANGE);
  const { vary, limits } = goal;
  const { unit = UNITS } = options;
  const counted = (value: number): number => (vary === 'capacity' ? Math.ceil(value / unit.size) : value);
  const chain = yield* byChain(mix, goal, unit);
  const estimate = chain?.value ? counted(chain.value) : null;

  const axis = axisOf(mix, vary, LOAD_RESOLUTION);
  const trials = new Trials(
    { ...options, mix, simulatorAt: (step) => simulatorAt(axis.valueAt(step)) },
    vary !== 'capacity' || !ripples(mix, unit.size),
  );
  // More servers only add to a service's termination, unless it can be pre-empted for one. So the fewest are those
  // that the other limits need, and those terminations are checked afterwards.
  const checkedAfter = mix.services.map((one) => vary === 'servers' && !isOutranked(one, mix.services));
  const sought = limits.map((limit, k): Limit => (checkedAfter[k] ? { ...limit, maxTermination: 1 } : limit));
  const search = { axis, trials, limits: sought, leap: firstLeap(mix), slowLosses: hasSources(mix.services) };

  function valuesOf({ meetsGoal, mayMeet, surelyMeets }: Boundaries): Pick<Confirmed, 'value' | 'range'> {
    // On a continuous axis the true answer may lie anywhere short of the step that fails.
    const ends = [mayMeet - Number(axis.continuous), surelyMeets].map(axis.valueAt);
    return { value: axis.valueAt(meetsGoal), range: [Math.min(...ends), Math.max(...ends)] };
  }

  let done = 0;
  function progress(): ConfirmProgress<Service> {
    const provisional = soFar(search);
    done = Math.max(done, shareDone(trials, sought));
    const tried = [...trials.runs.values()].map(({ step, events, services, meetsGoal }) => ({
      value: axis.valueAt(step),
      events,
      services,
      meetsGoal,
    }));
    return { done, estimate, trials: tried, ...(provisional && { provisional: valuesOf(provisional) }) };
  }

  function unconfirmed(
    cause: Unconfirmed['cause'],
    words: Phrase,
    bottleneck?: NotFound['bottleneck'],
  ): Unconfirmed {
    if (chain?.value === null) {
      words = phrase`${words} By the estimate: ${chain.phrase ?? chain.reason}`;
      bottleneck ??= chain.bottleneck;
    }
    return { ...notFound(mix, words, bottleneck), cause, estimate };
  }

  function worstLoss(step: number, among: Limit[]): Phrase {
    const { services } = trials.runs.get(step)!;
    const { service, limit } = assess(services, among).worst!;
    return phrase`the simulated ${limit}${forService(mix, service)} is ${percent(services[service][limit].mean)}`;
  }

  function* answer(): Task<Confirmation<Service>, true> {
    // If the chain finds no answer, one run at the safest value usually bears it out.
    const start = estimate ?? counted(roughStart(mix, goal, axis));
    const found = yield* locate(search, chain?.value === null ? axis.last : axis.stepOf(start));
    const step = found.meetsGoal;
    const { value, range } = valuesOf(found);
    if (step === Infinity) {
      const most = `${rounded(value)} ${vary === 'capacity' ? unit.name : vary}`;
      const extreme = vary === 'load' ? 'next to no traffic' : vary === 'sources' ? 'a single source' : most;
      return unconfirmed('no-answer', phrase`Even with ${extreme}, ${worstLoss(axis.last, sought)}.`);
    }
    let services = found.servicesAt(step);
    const worst = step > axis.first ? assess(found.servicesAt(step - 1), sought).worst : undefined;
    if (vary === 'servers') {
      const terminations = limits.map(({ maxTermination }, k): Limit => ({
        maxBlocking: 1,
        maxTermination: checkedAfter[k] ? maxTermination : 1,
      }));
      if (!(yield* trials.decide(step, terminations)).meetsGoal) {
        const need = checkedAfter.every(Boolean) ? 'blocking needs' : 'blocking and pre-emption need';
        const reason = phrase`Capacity is the limit: ${need} ${value} servers, and with that many ${worstLoss(step, terminations)}.`;
        return unconfirmed('no-answer', reason, 'capacity');
      }
      const own = trials.runs.get(step)!.services;
      services = services.map((pooled, k) =>
        checkedAfter[k] ? { ...own[k], blocking: pooled.blocking } : pooled,
      );
    }
    const binding = worst ? { service: worst.service, limit: worst.limit } : null;
    return { value, range, estimate, services, binding, events: trials.spent };
  }

  yield progress();
  try {
    return yield* reporting(answer(), progress);
  } catch (error) {
    if (error instanceof Undecided) return unconfirmed(error.cause, error.phrase);
    throw error;
  }
}

/** 0.8 once the search has spent the events of one run at the limit, and from there ever more slowly. */
function shareDone({ known, spent }: Trials<Losses>, limits: Limit[]): number {
  const needs = known.map(({ services, events }) => {
    const { mean = 0, halfWidth = 0 } = assess(services, limits).worst ?? {};
    // The variance of a small probability grows in proportion to it. A loss far from its limit says little.
    return mean > 0.25 && mean < 4 ? eventsNeeded(events, halfWidth / Math.sqrt(mean)) : Infinity;
  });
  const runs = spent / (needs.findLast(Number.isFinite) ?? eventsNeeded(1, Infinity));
  return runs <= 1 ? 0.8 * runs : 1 - 0.2 / runs;
}

/** Confirms the dimensioning of a mix by simulating its real system. */
export function mixConfirmation(
  mix: Mix,
  goal: MixGoal,
  options: ConfirmOptions,
): Task<Confirmation, ConfirmProgress> {
  return confirmation(mix, (value) => mixSimulator(mixAt(mix, goal, value)), goal, options);
}

/** As `dimensionMix`, but the answer is that of the simulated real system, beside the chain's estimate of it. */
export function confirmMix(mix: Mix, goal: MixGoal & { seed: number }): Confirmation {
  return finish(mixConfirmation(mix, goal, { seed: goal?.seed }));
}
