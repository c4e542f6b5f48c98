import {
  type Advance,
  advanceInTurn,
  requestsFor,
  type Simulator,
  type StreamState,
} from '../../simulation/stream.ts';
import type { Mix } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { type Limit, limitOf } from '../goal.ts';
import { forService, percent, phrase, type Phrase, type Unit } from '../reason.ts';
import { isPlainlyWithin, type Losses, type Standing, type Verdict, verdictOf } from './verdict.ts';

export interface ConfirmOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  advance?: Advance;
  unit?: Unit;
}

/** One value that has been simulated, or is being. Every trial has the same seed, and `STREAMS` streams. */
export interface SimulatedTrial<Service = Losses> {
  value: number;
  events: number;
  services: Service[];
  /** By the means; null while a loss that has a limit is not known well enough to say. */
  meetsGoal: boolean | null;
}

/** Each stream must settle on its own, so more of them would cost large systems more than workers save. */
export const STREAMS = 4;

const FIRST_ROUND = 200_000;
const GROWTH = 1.5;
/** Under a second, so that progress shows. */
const LONGEST_ROUND = 8e6;

/**
 * The half-width that a trial aims for, as a share of the limit, until it has had so many events. A loss falls by
 * 3–4% for each 1% of capacity in a usual cell, so the first aim finds the capacity to within 1%.
 */
const AIMS = [
  { precision: 0.03, events: 1e7 },
  { precision: 0.08, events: 1.2e8 },
];
const TRIAL_BUDGET = AIMS[AIMS.length - 1].events;
const TOTAL_BUDGET = 5 * TRIAL_BUDGET;
/** Measuring a loss at its limit takes about this many times the run that shows an absent one to be below it. */
const MEASURING_COST = 5;
/** A search usually costs about this many full trials. */
const USUAL_TRIALS = 3;
/** A loss of this many times its limit says little about a trial at the limit. */
const FAR = 4;

/** The simulation cannot give a verdict within its budget. */
export class Undecided extends Error {
  override readonly cause: 'too-rare' | 'too-short';
  readonly phrase: Phrase;

  constructor(cause: Undecided['cause'], words: Phrase) {
    super(cause);
    this.phrase = words;
    this.cause = cause;
  }
}

function isKnown(standing: Standing): boolean {
  return standing.halfWidth < Infinity || isPlainlyWithin(standing);
}

/** Simulates at values of one parameter, each for as long as its verdict needs. Budgets count events, not time. */
export class Trials<Service extends Losses> {
  /** From 0 to below 1: the events so far, against those that such a search usually takes. It never falls. */
  done = 0;
  private spent = 0;
  private readonly runs = new Map<number, { trial: SimulatedTrial<Service>; states: StreamState[] }>();
  private readonly mix: Mix;
  private readonly simulatorAt: (value: number) => Simulator<{ services: Service[] }>;
  private readonly options: ConfirmOptions;

  /** The mix only names the services in reasons. */
  constructor(
    mix: Mix,
    simulatorAt: (value: number) => Simulator<{ services: Service[] }>,
    options: ConfirmOptions,
  ) {
    this.mix = mix;
    this.simulatorAt = simulatorAt;
    this.options = options;
  }

  /** In the order in which they began. */
  get all(): SimulatedTrial<Service>[] {
    return [...this.runs.values()].map(({ trial }) => trial);
  }

  at(value: number): SimulatedTrial<Service> {
    return this.runs.get(value)!.trial;
  }

  /**
   * Runs until the verdict is plain or the intervals are tight, and yields `true` after each round. A `thorough`
   * run that meets the goal goes on to tight intervals in any case. Throws `Undecided`.
   */
  *judge(value: number, limits: Limit[], thorough = false): Task<Verdict, true> {
    const { seed, advance = advanceInTurn } = this.options;
    const simulator = this.simulatorAt(value);
    for (;;) {
      const run = this.runs.get(value);
      const before = run?.trial.events ?? 0;
      if (run) {
        const verdict = verdictOf(run.trial.services, limits);
        if (isFinal(verdict, before, thorough)) return verdict;
        this.checkBudget(run.trial, verdict, limits);
      }
      const grown = Math.round(Math.min(GROWTH * before, before + LONGEST_ROUND));
      const events = Math.min(Math.max(FIRST_ROUND, grown), AIMS.find((aim) => aim.events > before)!.events);
      const states = yield* advance(
        requestsFor(simulator.system, { seed, streams: STREAMS, events }, run?.states),
      );
      const { services } = simulator.estimates(states);
      const { meetsGoal, standings, worst } = verdictOf(services, limits);
      const trial = {
        value,
        events,
        services,
        meetsGoal: meetsGoal && !standings.every(isKnown) ? null : meetsGoal,
      };
      this.runs.set(value, { trial, states });
      this.spent += events - before;
      this.done = Math.max(this.done, shareDone(this.spent / fullTrial(worst, events)));
      yield true;
    }
  }

  private checkBudget({ events, services }: SimulatedTrial, { standings }: Verdict, limits: Limit[]): void {
    for (const { service, limit: loss } of standings.filter((standing) => !isKnown(standing))) {
      const { mean, halfWidth, atMost } = services[service][loss];
      if (atMost === undefined) continue;
      const limit = limitOf(limits[service], loss);
      // What the bound allows for losses that were not seen falls in proportion to the run.
      const needed = (MEASURING_COST * events * (atMost - mean - 2 * halfWidth)) / limit;
      if (Math.max(events, needed) < TRIAL_BUDGET) continue;
      const reason = phrase`A ${loss} limit of ${percent(limit)}${forService(this.mix, service)} is too small to confirm: a run of reasonable length meets too few such losses.`;
      throw new Undecided('too-rare', reason);
    }
    if (events >= TRIAL_BUDGET) {
      const reason = phrase`The simulation did not settle within its budget: it spans too few lifetimes of the customers.`;
      throw new Undecided('too-short', reason);
    }
    if (this.spent >= TOTAL_BUDGET) {
      throw new Undecided(
        'too-short',
        phrase`The simulation used up its budget before it had narrowed the answer down.`,
      );
    }
  }
}

function isFinal({ standings, plain, meetsGoal }: Verdict, events: number, thorough: boolean): boolean {
  if (plain && !(thorough && meetsGoal)) return true;
  const precision = AIMS.find((aim) => aim.events > events)?.precision ?? Number.MAX_VALUE;
  return standings.every(
    (standing) =>
      standing.halfWidth <= precision ||
      (isPlainlyWithin(standing) && (!thorough || standing.atMost !== undefined)),
  );
}

/** The events that a trial at the limit would take, judging by one that has had `events`. */
function fullTrial(worst: Standing | undefined, events: number): number {
  if (!worst?.halfWidth || worst.used > FAR) return TRIAL_BUDGET;
  // The variance of a small probability grows in proportion to it.
  const needs = AIMS.map((aim) =>
    Math.min(aim.events, (events * (worst.halfWidth / aim.precision) ** 2) / worst.used),
  );
  return Math.max(FIRST_ROUND, ...needs);
}

/** In proportion up to four fifths of a usual search, and from there ever more slowly, as it may take longer. */
function shareDone(fullTrials: number): number {
  const share = fullTrials / USUAL_TRIALS;
  return share <= 0.8 ? share : 1 - 0.04 / (share - 0.6);
}
