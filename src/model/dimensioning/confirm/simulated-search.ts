/** The one search in which the simulation has the last word, for any axis, limits and simulator. */
import type { Task } from '../../task.ts';
import { type Axis, strideOf } from '../axis.ts';
import { notFound, type Resource, scarcer } from '../goal.ts';
import type { Bound, LimitName, Reading } from '../limits.ts';
import { forService, percent, phrase, type Phrase } from '../reason.ts';
import { assess, excessOf, isSimulated, type Losses, readingsOf } from './assessment.ts';
import { type Boundaries, locate, type Located, type Search, soFar } from './boundary.ts';
import type {
  Confirmation,
  Confirmed,
  ConfirmProgress,
  Question,
  SimulatedTrial,
  Unconfirmed,
} from './confirmation.ts';
import { evidenceAround, widened } from './evidence.ts';
import { reporting } from './reporting.ts';
import { findFoothold } from './stretch.ts';
import { eventsNeeded, readingsAt, type RunOptions, Trials, Undecided } from './trials.ts';

export function* simulatedSearch<Service extends Losses>(
  question: Question<Service>,
  options: RunOptions,
): Task<Confirmation<Service, LimitName>, ConfirmProgress<Service>> {
  const search = new SimulatedSearch(question, options);
  yield search.progress();
  try {
    return yield* reporting(search.answer(), () => search.progress());
  } catch (error) {
    if (error instanceof Undecided) return search.unconfirmed(error.cause, error.phrase);
    throw error;
  }
}

class SimulatedSearch<Service extends Losses> implements Search<Service> {
  /** The part of the question's axis that is still in question. */
  axis: Axis;
  readonly trials: Trials<Service>;
  /** The simulated limits that the search goes by. */
  readonly bounds: Bound[];
  readonly leap: number;
  readonly slowLosses: boolean | undefined;
  /** Those that are checked at the answer. */
  private readonly after: Bound[];
  private readonly question: Question<Service>;
  private readonly estimate: number | null;
  private done = 0;

  constructor(question: Question<Service>, options: RunOptions) {
    this.question = question;
    this.axis = question.axis;
    this.leap = question.leap;
    this.slowLosses = question.slowLosses;
    this.trials = new Trials(question, options);
    this.after = question.bounds.filter(
      (bound) => !question.changesNeedServers && question.checkedAfter?.(bound),
    );
    this.bounds = question.bounds.filter((bound) => isSimulated(bound) && !this.after.includes(bound));
    this.estimate = typeof question.estimate === 'number' ? question.estimate : null;
  }

  /** Whether a limit that takes no simulation has cut off the least safe values. */
  get fenced(): boolean {
    return this.axis.first > this.question.axis.first;
  }

  *answer(): Task<Confirmation<Service, LimitName>, true> {
    const { question, trials, bounds, after } = this;
    const { step: inside, first } = yield* trials.known.stretch();
    if (first === undefined) return yield* this.noAnswer(inside);
    this.axis = { ...this.axis, first };
    let start = bounds.length > 0 ? inside : first;
    if (typeof question.estimate === 'object') {
      // One run at the safest value usually bears out that there is no answer. If not, it is too far off to be of use.
      if (!(yield* trials.decide(this.axis.last, bounds)).meetsGoal)
        return yield* this.noAnswer(this.axis.last);
      trials.runs.delete(this.axis.last);
    }
    if (question.eitherSide) {
      const stride = strideOf(this.axis, start, this.leap);
      const { step, last } = yield* findFoothold(this.axis, (at) => this.excessAt(at), start, stride);
      if (!trials.runs.get(step)!.meetsGoal && !(yield* trials.decide(step, bounds)).meetsGoal)
        return yield* this.noAnswer(this.nearestTo(start) ?? step);
      start = step;
      this.axis = { ...this.axis, last };
    }

    const found = yield* locate(this, start);
    if (found.meetsGoal === Infinity) return yield* this.noAnswer(this.axis.last);
    if (after.length > 0 && !(yield* trials.decide(found.meetsGoal, after)).meetsGoal)
      return this.conflict(found.meetsGoal);
    return yield* this.confirmed(found);
  }

  progress(): ConfirmProgress<Service> {
    const provisional = soFar(this);
    this.done = Math.max(this.done, shareDone(this));
    const { done, estimate } = this;
    return {
      done,
      estimate,
      trials: this.tried(),
      ...(provisional && { provisional: this.valuesOf(provisional) }),
    };
  }

  unconfirmed(cause: Unconfirmed['cause'], words: Phrase, bottleneck?: Resource): Unconfirmed {
    const { estimate: chain } = this.question;
    if (typeof chain === 'object') {
      words = phrase`${words} By the estimate: ${chain.phrase ?? chain.reason}`;
      bottleneck ??= chain.bottleneck;
    }
    return {
      ...notFound(this.question, words, bottleneck),
      cause,
      estimate: this.estimate,
      trials: this.tried(),
    };
  }

  /** A value that breaks a limit without being simulated is no lead to one that meets the simulated limits. */
  private *excessAt(step: number): Task<number, true> {
    yield* this.trials.extend(step, this.bounds);
    const run = this.trials.runs.get(step)!;
    return run.events > 0 ? excessOf(readingsAt(run, this.bounds)) : Infinity;
  }

  /**
   * The step that comes nearest to mending what fails at the start. One that breaks a further limit does not, as where
   * blocking keeps out the sessions that would meet an outage.
   */
  private nearestTo(start: number): number | undefined {
    const failures = [...this.trials.runs.values()]
      .filter(({ events }) => events > 0)
      .map((run) => {
        const readings = readingsAt(run, this.bounds);
        const broken = readings
          .filter(({ estimate, max }) => estimate.mean > max)
          .map(({ service, limit }) => `${service} ${limit}`);
        return { step: run.step, broken, excess: excessOf(readings) };
      });
    const atStart = failures.find(({ step }) => step === start)?.broken ?? [];
    return failures
      .filter(({ broken, excess }) => excess > 1 && broken.every((one) => atStart.includes(one)))
      .sort((a, b) => a.broken.length - b.broken.length || a.excess - b.excess)[0]?.step;
  }

  private tried(): SimulatedTrial<Service>[] {
    return [...this.trials.runs.values()].map((run) => ({
      value: this.axis.valueAt(run.step),
      events: run.events,
      services: run.services,
      readings: run.events > 0 ? [...readingsAt(run, this.question.bounds), ...run.known] : run.known,
      meetsGoal: run.meetsGoal,
    }));
  }

  private valuesOf({ meetsGoal, mayMeet, surelyMeets }: Boundaries): Pick<Confirmed, 'value' | 'range'> {
    const { valueAt, edgeOf } = this.axis;
    const values = [edgeOf(mayMeet), valueAt(meetsGoal), valueAt(surelyMeets)];
    return { value: valueAt(meetsGoal), range: [Math.min(...values), Math.max(...values)] };
  }

  private *confirmed(found: Located<Service>): Task<Confirmed<Service>, true> {
    const { axis, question, trials, after } = this;
    const step = found.meetsGoal;
    // Only the run at the answer has been lengthened for the terminations that are checked afterwards.
    const services = found.servicesAt(step)!.map((pooled, k) => {
      if (!after.some(({ service }) => service === k)) return pooled;
      const { blocking, outage } = pooled;
      return { ...trials.runs.get(step)!.services[k], blocking, ...(outage && { outage }) };
    });
    const readings = [...readingsOf(services, question.bounds), ...(yield* trials.known.at(step))];
    const points = (yield* evidenceAround(this, found)).set(step, readings);
    const broken = assess(points.get(step - 1) ?? []).worst?.reading;
    const bottleneck =
      broken && isSimulated(broken) && this.bottleneckOf(found.servicesAt(step - 1)!, broken);
    const error = broken && question.systemError?.(broken);
    return {
      ...this.valuesOf(error ? widened(found, points, broken, error) : found),
      estimate: this.estimate,
      services,
      readings,
      binding: broken ? { service: broken.service, limit: broken.limit } : null,
      ...(bottleneck && { bottleneck }),
      curve: [...points]
        .map(([at, own]) => ({ value: axis.valueAt(at), readings: own }))
        .sort((a, b) => a.value - b.value),
      trials: this.tried(),
      events: trials.spent,
    };
  }

  /** No value meets the goal, and the one at this step comes nearest. */
  private *noAnswer(step: number): Task<Unconfirmed, true> {
    const { trials, bounds } = this;
    if (!trials.runs.has(step)) yield* trials.extend(step, bounds);
    const run = trials.runs.get(step)!;
    const unmet = assess(readingsAt(run, bounds)).worst!.reading;
    const nearest = this.axis.valueAt(step);
    const { eitherSide, inWords } = this.question;
    const lead = eitherSide ? 'At best, with' : 'Even with';
    const words = phrase`${lead} ${inWords(nearest)}, ${this.inWords(unmet)}.`;
    return {
      ...this.unconfirmed('no-answer', words, this.bottleneckOf(run.services, unmet)),
      unmet,
      nearest,
    };
  }

  /** The value that the other limits need breaks one of those that are checked afterwards. */
  private conflict(step: number): Unconfirmed {
    const unmet = assess(readingsAt(this.trials.runs.get(step)!, this.after)).worst!.reading;
    const nearest = this.axis.valueAt(step);
    const { terms, inWords } = this.question;
    const words = phrase`${terms.blame.capacity}: the other limits need ${inWords(nearest)}, and with that many ${this.inWords(unmet)}.`;
    return { ...this.unconfirmed('no-answer', words, 'capacity'), unmet, nearest };
  }

  /** A signal that keeps its server can only lack units. A pre-empted customer gives way to whatever is short. */
  private bottleneckOf(services: Losses[], { service, limit }: Bound): Resource | undefined {
    if (limit !== 'blocking' && limit !== 'termination') return undefined;
    const { blocking, noServer, termination, preemption } = services[service];
    const bySignals = limit === 'termination' && (preemption?.mean ?? 0) <= termination.mean / 2;
    return bySignals && !this.question.changesNeedServers
      ? 'capacity'
      : scarcer(blocking.mean, noServer?.mean ?? 0);
  }

  private inWords(reading: Reading): Phrase {
    const share = percent(reading.estimate.mean);
    const whose = forService(this.question, reading.service);
    if (reading.limit === 'coverage') return phrase`${share} of the users are out of coverage`;
    if (reading.limit === 'slowed') return phrase`${share} of the sessions${whose} are slowed`;
    return phrase`the simulated ${reading.limit}${whose} is ${share}`;
  }
}

/** 0.8 once the search has spent the events of one run at the limit, and from there ever more slowly. */
function shareDone({ trials, bounds }: Search): number {
  const needs = trials.judged.map((run) => {
    const { mean = 0, halfWidth = 0 } = assess(readingsAt(run, bounds)).worst ?? {};
    // The variance of a small probability grows in proportion to it. A loss far from its limit says little.
    const tells = halfWidth > 0 && mean > 0.25 && mean < 4;
    return tells ? eventsNeeded(run.events, halfWidth / Math.sqrt(mean)) : Infinity;
  });
  const runs = trials.spent / (needs.findLast(Number.isFinite) ?? eventsNeeded(1, Infinity));
  return runs <= 1 ? 0.8 * runs : 1 - 0.2 / runs;
}
