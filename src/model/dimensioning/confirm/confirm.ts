/**
 * Dimensioning in which the simulation has the last word. The chain says where to look; the answer is a value
 * whose own run meets every limit, next to one whose run does not.
 */
import type { Estimates } from '../../simulation/estimates.ts';
import { SEED_RANGE } from '../../simulation/limits.ts';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import type { Simulator } from '../../simulation/stream.ts';
import { checkMix, type Mix } from '../../system/mix.ts';
import { checkRange } from '../../system/range.ts';
import { finish, type Task } from '../../task.ts';
import { checkMixGoal, type Constraint, type Limit, type MixGoal, type NotFound } from '../goal.ts';
import { Prober } from '../prober.ts';
import { forService, percent, phrase, type Phrase, reasonOf, rounded, UNITS } from '../reason.ts';
import { axisOf } from './axis.ts';
import { firstAnswer } from './correction.ts';
import { reporting } from './reporting.ts';
import { SimulatedSearch } from './search.ts';
import { type ConfirmOptions, type SimulatedTrial, Trials, Undecided } from './trials.ts';
import type { Losses, Verdict } from './verdict.ts';

export type { ConfirmOptions, SimulatedTrial } from './trials.ts';

export interface Confirmed<Service = Estimates> {
  value: number;
  /** The least and the most that the true answer may be, at about 95% confidence. */
  range: [number, number];
  /** The chain's answer; null where it has none. */
  estimate: number | null;
  /** Simulated at `value`. */
  services: Service[];
  /** The limit that the next smaller value (for the load, a larger one) breaks most; null if there is no such value. */
  binding: Constraint | null;
  /** Those of the run behind `services`. */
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
  provisional?: { value: number; range: [number, number] };
  /** In the order in which they began. */
  trials: SimulatedTrial<Service>[];
}

/** `simulatorOf` gives the system that a variant of the mix stands for, with other servers, capacity or load. */
export function* confirmation<Service extends Losses>(
  mix: Mix,
  simulatorOf: (variant: Mix) => Simulator<{ services: Service[] }>,
  goal: MixGoal,
  options: ConfirmOptions,
): Task<Confirmation<Service>, ConfirmProgress<Service>> {
  checkMix(mix);
  checkMixGoal(goal, mix.services);
  checkRange('seed', options?.seed, SEED_RANGE);
  const { vary, limits } = goal;
  const { unit = UNITS } = options;
  const prober = new Prober(mix, vary, undefined, unit);
  const chain = yield* firstAnswer(prober, limits);
  const estimate = chain.value;
  const trials = new Trials(mix, (value) => simulatorOf(prober.at(value)), options);
  const progress = (): ConfirmProgress<Service> => ({ done: trials.done, estimate, trials: trials.all });
  yield progress();

  function unconfirmed(
    cause: Unconfirmed['cause'],
    words: Phrase,
    bottleneck?: NotFound['bottleneck'],
  ): Unconfirmed {
    if (chain.value === null) {
      words = phrase`${words} By the estimate: ${chain.phrase ?? chain.reason}`;
      bottleneck ??= chain.bottleneck;
    }
    return { value: null, ...reasonOf(mix, words), cause, estimate, ...(bottleneck && { bottleneck }) };
  }

  function loss(value: number, { worst }: Verdict): Phrase {
    const { service, limit } = worst!;
    return phrase`the simulated ${limit}${forService(mix, service)} is ${percent(trials.at(value).services[service][limit].mean)}`;
  }

  function* answer(): Task<Confirmation<Service>, true> {
    const axis = axisOf(mix, vary);
    // More servers only add to the termination, so the fewest are those that the blocking limits need.
    const sought =
      vary === 'servers' ? limits.map((limit): Limit => ({ ...limit, maxTermination: 1 })) : limits;
    const search = new SimulatedSearch(axis, trials, sought);
    const step = yield* estimate === null
      ? search.find(vary === 'load' ? axis.stepOf(1) : axis.last)
      : search.find(axis.stepOf(estimate), prober);
    if (step === null) {
      const last = axis.valueAt(axis.last);
      const extreme =
        vary === 'load' ? 'next to no traffic' : `${rounded(last)} ${vary === 'servers' ? vary : unit.name}`;
      return unconfirmed(
        'no-answer',
        phrase`Even with ${extreme}, ${loss(last, search.verdictAt(axis.last))}.`,
      );
    }

    const value = axis.valueAt(step);
    const verdict = yield* trials.judge(value, limits, true);
    if (!verdict.meetsGoal) {
      const reason = phrase`Capacity is the limit: blocking needs ${value} servers, and with that many ${loss(value, verdict)}.`;
      return unconfirmed('no-answer', reason, 'capacity');
    }
    const [low, high] = yield* search.range(step);
    const broken = step > axis.first ? search.verdictAt(step - 1).worst : undefined;
    const { services, events } = trials.at(value);
    return {
      value,
      // The most load lies between two steps.
      range: vary === 'load' ? [axis.valueAt(high), axis.valueAt(low - 1)] : [low, high],
      estimate,
      services,
      binding: broken ? { service: broken.service, limit: broken.limit } : null,
      events,
    };
  }

  try {
    return yield* reporting(answer(), progress);
  } catch (error) {
    if (error instanceof Undecided) return unconfirmed(error.cause, error.phrase);
    throw error;
  }
}

/** Confirms the dimensioning of a mix by simulating its real system. */
export function mixConfirmation(
  mix: Mix,
  goal: MixGoal,
  options: ConfirmOptions,
): Task<Confirmation, ConfirmProgress> {
  return confirmation(mix, mixSimulator, goal, options);
}

/** As `dimensionMix`, but the answer is that of the simulated real system, beside the chain's estimate of it. */
export function confirmMix(mix: Mix, goal: MixGoal & { seed: number }): Confirmation {
  return finish(mixConfirmation(mix, goal, { seed: goal?.seed }));
}
