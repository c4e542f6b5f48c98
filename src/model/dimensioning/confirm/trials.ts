import {
  type Advance,
  advanceInTurn,
  requestsFor,
  type Simulator,
  type StreamState,
} from '../../simulation/stream.ts';
import type { Mix } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { clamp } from '../axis.ts';
import { type Limit, limitOf } from '../goal.ts';
import { forService, percent, phrase, type Phrase } from '../reason.ts';
import { assess, type Assessment, doubtOf, type Losses } from './assessment.ts';

export interface RunOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  advance?: Advance;
}

interface Simulated<Service> extends RunOptions {
  /** Only names the services in reasons. */
  mix: Mix;
  simulatorAt(step: number): Simulator<{ services: Service[] }>;
}

/** One value that has been simulated, or is being, with the estimates of its own run. */
export interface SimulatedTrial<Service = Losses> {
  value: number;
  events: number;
  services: Service[];
  /** By the means; null while a loss that has a limit is not known well enough to say. */
  meetsGoal: boolean | null;
}

/** Each stream must settle on its own, so more of them would cost large systems more than workers save. */
const STREAMS = 4;

/** About the least in which a usual cell's streams settle. */
const SHORTEST_ROUND = 150_000;
/** About a second, so that progress shows. */
const LONGEST_ROUND = 8e6;

/**
 * The half-width to aim for, as a share of the limit, until so many events are spent. A loss falls by 3–5% for each
 * 1% of capacity in a usual cell, so the first aim finds the capacity to within 1%.
 */
const AIMS = [
  { precision: 0.027, events: 9e6 },
  { precision: 0.07, events: 1.2e8 },
];
const TRIAL_BUDGET = AIMS[AIMS.length - 1].events;
const TOTAL_BUDGET = 5 * TRIAL_BUDGET;
/** Measuring a loss at its limit takes about this many times the run that shows an absent one to be below it. */
const MEASURING_COST = 5;
/** Between the seeds of independent trials: 2³² over the golden ratio, so that nearby seeds share none. */
const SEED_STRIDE = 0x9e3779b9;

/** The simulation cannot give an answer within its budget. */
export class Undecided extends Error {
  override readonly cause: 'too-rare' | 'too-short';
  readonly phrase: Phrase;

  constructor(cause: Undecided['cause'], words: Phrase) {
    super(cause);
    this.cause = cause;
    this.phrase = words;
  }
}

/** The events that reach the aim, if `events` gave this half-width. It falls with their square root. */
export function eventsNeeded(events: number, halfWidth: number): number {
  return Math.max(...AIMS.map((aim) => Math.min(aim.events, events * (halfWidth / aim.precision) ** 2)));
}

/** The next round on the way from `events` to `needed`. It stops short, as `needed` is only estimated. */
export function roundTowards(needed: number, events: number, growth: number): number {
  const most = Math.min((growth - 1) * events, LONGEST_ROUND);
  const wanted = Math.max(0.7 * (needed - events), 0.1 * events);
  return Math.ceil(clamp(wanted, SHORTEST_ROUND, most));
}

export interface Run<Service> extends Omit<SimulatedTrial<Service>, 'value'> {
  step: number;
  seed: number;
  states: StreamState[];
}

/** Runs at the steps of an axis, which can be lengthened at any time. Budgets count events, not time. */
export class Trials<Service extends Losses> {
  /** By step, in the order in which they began. */
  readonly runs = new Map<number, Run<Service>>();
  /** The events of all runs. */
  spent = 0;
  /** Whether each run has random numbers of its own, as pooling needs. Otherwise all meet the same sessions. */
  readonly independent: boolean;
  /** What the first run needed for its intervals. The others start with as much, which spares rounds. */
  private firstLength = SHORTEST_ROUND;
  private readonly system: Simulated<Service>;

  constructor(system: Simulated<Service>, independent = false) {
    this.system = system;
    this.independent = independent;
  }

  /** The runs that have an interval for every loss that matters. */
  get known(): Run<Service>[] {
    return [...this.runs.values()].filter(({ meetsGoal }) => meetsGoal !== null);
  }

  /** Adds events to a run, and more until it is known. Yields `true` after each round. Throws `Undecided`. */
  *extend(step: number, limits: Limit[], amount = 0): Task<void, true> {
    const { runs, system } = this;
    const { advance = advanceInTurn } = system;
    const simulator = system.simulatorAt(step);
    const seed =
      runs.get(step)?.seed ?? (system.seed + (this.independent ? SEED_STRIDE * runs.size : 0)) % 2 ** 32;
    if (!runs.has(step)) amount = Math.max(amount, Math.min(this.firstLength, LONGEST_ROUND));
    while (this.spent < TOTAL_BUDGET) {
      const events = (runs.get(step)?.events ?? 0) + amount;
      const requests = requestsFor(
        simulator.system,
        { seed, streams: STREAMS, events },
        runs.get(step)?.states,
      );
      const states = yield* advance(requests);
      const { services } = simulator.estimates(states);
      const assessment = assess(services, limits);
      const meetsGoal = doubtOf(assessment) < Infinity ? assessment.meetsGoal : null;
      runs.set(step, { step, seed, states, events, services, meetsGoal });
      this.spent += amount;
      yield true;
      if (meetsGoal !== null) return;
      this.checkBudget(runs.get(step)!, assessment, limits);
      amount = roundTowards(Infinity, events, 2);
      if (runs.size === 1) this.firstLength = events + amount;
    }
    throw new Undecided('too-short', [
      'The simulation used up its budget before it had narrowed the answer down.',
    ]);
  }

  /** Lengthens a run until it decides the goal by itself: significantly, or with intervals as tight as the aim. */
  *decide(step: number, limits: Limit[], doubt = doubtOf): Task<Assessment, true> {
    if (!this.runs.has(step)) yield* this.extend(step, limits);
    for (;;) {
      const { services, events } = this.runs.get(step)!;
      const assessment = assess(services, limits);
      const needed = eventsNeeded(events, doubt(assessment));
      if (needed <= events) return assessment;
      yield* this.extend(step, limits, roundTowards(needed, events, 2));
    }
  }

  private checkBudget({ events, services }: Run<Service>, { critical }: Assessment, limits: Limit[]): void {
    for (const { service, limit: loss } of critical) {
      const { mean, halfWidth, atMost } = services[service][loss];
      if (atMost === undefined) continue;
      const limit = limitOf(limits[service], loss);
      // What the bound allows for losses that were not seen falls in proportion to the run.
      const needed = (MEASURING_COST * events * (atMost - mean - 2 * halfWidth)) / limit;
      if (Math.max(events, needed) < TRIAL_BUDGET) continue;
      const reason = phrase`A ${loss} limit of ${percent(limit)}${forService(this.system.mix, service)} is too small to confirm: a run of reasonable length meets too few such losses.`;
      throw new Undecided('too-rare', reason);
    }
    if (events >= TRIAL_BUDGET)
      throw new Undecided('too-short', [
        'The simulation did not settle within its budget: it spans too few lifetimes of the customers.',
      ]);
  }
}
