import {
  type Advance,
  advanceInTurn,
  requestsFor,
  type Simulator,
  type StreamState,
} from '../../simulation/stream.ts';
import type { Task } from '../../task.ts';
import { clamp } from '../axis.ts';
import type { Bound, Reading } from '../limits.ts';
import { forService, percent, phrase, type Phrase } from '../reason.ts';
import { assess, type Assessment, doubtOf, type Losses, readingsOf } from './assessment.ts';
import type { Question, SimulatedTrial } from './confirmation.ts';
import { KnownLimits } from './known-limits.ts';

export interface RunOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  advance?: Advance;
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

export interface Run<Service> extends Omit<SimulatedTrial<Service>, 'value' | 'readings'> {
  step: number;
  seed: number;
  states: StreamState[];
  /** Those of the limits that take no simulation. */
  known: Reading[];
}

/** The readings that judge a run: the simulated ones, unless a limit that takes no simulation has stopped it. */
export function readingsAt({ events, services, known }: Run<Losses>, bounds: Bound[]): Reading[] {
  return events > 0 ? readingsOf(services, bounds) : known;
}

/** Runs at the steps of an axis, which can be lengthened at any time. Budgets count events, not time. */
export class Trials<Service extends Losses> {
  /** By step, in the order in which they began. */
  readonly runs = new Map<number, Run<Service>>();
  /** The events of all runs. */
  spent = 0;
  /** Whether each run has random numbers of its own, as pooling needs. Otherwise all meet the same sessions. */
  readonly independent: boolean;
  readonly known: KnownLimits;
  /** What the first run needed for its intervals. The others start with as much, which spares rounds. */
  private firstLength = SHORTEST_ROUND;
  private readonly simulators = new Map<number, Simulator<{ services: Service[] }>>();
  private readonly question: Question<Service>;
  private readonly options: RunOptions;

  constructor(question: Question<Service>, options: RunOptions) {
    this.question = question;
    this.options = options;
    this.independent = question.smooth;
    this.known = new KnownLimits(question);
  }

  /** The runs that have an interval for every loss that matters. */
  get judged(): Run<Service>[] {
    return [...this.runs.values()].filter(({ meetsGoal }) => meetsGoal !== null);
  }

  /** Adds events to a run, and more until it is judged. Yields `true` after each round. Throws `Undecided`. */
  *extend(step: number, bounds: Bound[], amount = 0): Task<void, true> {
    const { runs, question, options } = this;
    const { advance = advanceInTurn } = options;
    const seed =
      runs.get(step)?.seed ??
      (options.seed + (this.independent ? SEED_STRIDE * this.simulators.size : 0)) % 2 ** 32;
    const known = yield* this.known.at(step);
    if (!assess(known).meetsGoal) {
      runs.set(step, { step, seed, known, states: [], events: 0, services: [], meetsGoal: false });
      return yield true;
    }
    const simulator = this.simulators.get(step) ?? (yield* question.simulatorAt(question.axis.valueAt(step)));
    this.simulators.set(step, simulator);
    const isFirst = this.spent === 0;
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
      const assessment = assess(readingsOf(services, bounds));
      const meetsGoal = doubtOf(assessment) < Infinity ? assessment.meetsGoal : null;
      runs.set(step, { step, seed, known, states, events, services, meetsGoal });
      this.spent += amount;
      yield true;
      if (meetsGoal !== null) return;
      this.checkBudget(events, assessment);
      amount = roundTowards(Infinity, events, 1.4);
      if (isFirst) this.firstLength = events + amount;
    }
    throw new Undecided('too-short', [
      'The simulation used up its budget before it had narrowed the answer down.',
    ]);
  }

  /** Lengthens a run until it decides the goal by itself: significantly, or with intervals as tight as the aim. */
  *decide(step: number, bounds: Bound[], doubt = doubtOf): Task<Assessment, true> {
    if (!this.runs.has(step)) yield* this.extend(step, bounds);
    for (;;) {
      const run = this.runs.get(step)!;
      const assessment = assess(readingsAt(run, bounds));
      const needed = eventsNeeded(run.events, doubt(assessment));
      if (needed <= run.events) return assessment;
      yield* this.extend(step, bounds, roundTowards(needed, run.events, 2));
    }
  }

  private checkBudget(events: number, { critical }: Assessment): void {
    for (const { service, limit, max, estimate } of critical.map(({ reading }) => reading)) {
      const { mean, halfWidth, atMost } = estimate;
      if (atMost === undefined) continue;
      // What the bound allows for losses that were not seen falls in proportion to the run.
      const needed = (MEASURING_COST * events * (atMost - mean - 2 * halfWidth)) / max;
      if (Math.max(events, needed) < TRIAL_BUDGET) continue;
      const reason = phrase`The ${limit} limit of ${percent(max)}${forService(this.question, service)} is too small to confirm: a run of reasonable length meets too few such losses.`;
      throw new Undecided('too-rare', reason);
    }
    if (events >= TRIAL_BUDGET)
      throw new Undecided('too-short', [
        `The simulation did not settle within its budget: it spans too few lifetimes of the ${this.question.terms.customers}.`,
      ]);
  }
}
