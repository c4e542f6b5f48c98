/** Looks for the step at which the simulated losses come within their limits. Each task yields after a round. */
import type { Task } from '../../task.ts';
import { type Axis, bracketOf, clamp, findBoundary, nextStep, type Outcomes } from '../axis.ts';
import type { Limit } from '../goal.ts';
import { pooledAt } from './pooling.ts';
import { eventsNeeded, roundTowards, type Trials } from './trials.ts';
import { assess, type Assessment, doubtOf, type Losses } from './assessment.ts';

export interface Search<Service extends Losses = Losses> {
  axis: Axis;
  trials: Trials<Service>;
  limits: Limit[];
  /** The first leap, as a share of the value. */
  leap: number;
  /** Whether the losses may change so slowly along the axis that the usual precision leaves a wide range. */
  slowLosses?: boolean;
}

/** The lowest steps that pass these tests are the answer and the two ends of its range; Infinity if none does. */
const TESTS = ['meetsGoal', 'mayMeet', 'surelyMeets'] as const;
type Test = (typeof TESTS)[number];
export type Boundaries = Record<Test, number>;

/** With the estimates at the answer, and at the step below it. */
type Located<Service> = Boundaries & { servicesAt(step: number): Service[] };

/** A pooled round takes the events so far to at most this many times as many, as the answer still moves. */
const GROWTH = 3;
/** Pooling is given up if it has not found the answer with runs at this many steps. */
const MOST_POOLED = 30;

export function* locate<Service extends Losses>(
  search: Search<Service>,
  start: number,
): Task<Located<Service>, true> {
  const pooled = search.trials.independent ? yield* byPooling(search, start) : undefined;
  return pooled ?? (yield* runByRun(search, search.trials.known.at(-1)?.step ?? start));
}

/** What the runs so far say, once they bound the answer on both sides. */
export function soFar(search: Search): Boundaries | undefined {
  const [[, meetsGoal], [fails], [, surelyMeets]] = TESTS.map((test) => bracketOf(outcomesOf(search, test)));
  const bracketed =
    surelyMeets - fails < Infinity ? { meetsGoal, mayMeet: fails + 1, surelyMeets } : undefined;
  return (search.trials.independent && crossing(search)) || bracketed;
}

function outcomesOf({ trials, limits }: Search, test: Test): Outcomes {
  return new Map(trials.known.map(({ step, services }) => [step, assess(services, limits)[test]]));
}

/** The answer's losses are reported, so even where its worst is significantly below its limit, it gets half the precision. */
function doubtAtAnswer(assessment: Assessment): number {
  return Math.max(doubtOf(assessment), assessment.meetsGoal ? (assessment.worst?.halfWidth ?? 0) / 2 : 0);
}

/** Where losses change slowly, the range is narrowed to this share of the answer, until so many events are spent. */
const RANGE_AIM = { share: 0.02, events: 6e6 };

function eventsForRange(
  { axis, trials, slowLosses }: Search,
  { meetsGoal, mayMeet, surelyMeets }: Boundaries,
): number {
  if (!slowLosses) return 0;
  const excess = (surelyMeets - mayMeet) / axis.stride(meetsGoal, RANGE_AIM.share);
  return Math.min(RANGE_AIM.events, trials.spent * excess ** 2);
}

/** Short runs bracket the answer until a line through them does. The rest go where that line meets the limit. */
function* byPooling<Service extends Losses>(
  search: Search<Service>,
  start: number,
): Task<Located<Service> | undefined, true> {
  const { axis, trials, limits, leap } = search;
  const servicesAt = (step: number): Service[] => pooledAt(step, trials.known, limits)!;
  yield* trials.extend(start, limits);
  while (trials.runs.size < MOST_POOLED) {
    const found = crossing(search);
    if (!found) {
      const steps = TESTS.map((test) => nextStep(axis, outcomesOf(search, test), axis.stride(start, leap)));
      const next = steps.find((step) => step !== undefined);
      if (next === undefined) break;
      yield* trials.extend(next, limits);
      continue;
    }
    const answer = found.meetsGoal;
    const below = doubtOf(assess(servicesAt(answer - 1), limits));
    const at = doubtAtAnswer(assess(servicesAt(answer), limits));
    const needed = Math.max(eventsNeeded(trials.spent, Math.max(below, at)), eventsForRange(search, found));
    if (needed <= trials.spent && trials.runs.has(answer)) return { ...found, servicesAt };
    // Close neighbours are about equally in doubt, and then the answer's own run is worth more.
    const next = needed > trials.spent && below > 1.2 * at ? answer - 1 : answer;
    yield* trials.extend(next, limits, roundTowards(needed, trials.spent, GROWTH));
  }
  return undefined;
}

/** The boundaries of the pooled losses; undefined unless all lie within the runs' own span of them. */
function crossing({ axis, trials: { known }, limits }: Search): Boundaries | undefined {
  if (known.length < 2) return undefined;
  const steps = known.map(({ step }) => step);
  const [lowest, highest] = [Math.min(...steps), Math.max(...steps)];
  const [first, last] = [2 * lowest - highest, 2 * highest - lowest].map((end) =>
    clamp(end, axis.first, axis.last),
  );
  function boundary(test: Test, start: number | undefined, reach = 1): number | undefined {
    const outcomes: Outcomes = new Map();
    for (let step = start; step !== undefined; step = nextStep({ first, last }, outcomes, 1)) {
      const services = pooledAt(step, known, limits);
      if (!services) return undefined;
      outcomes.set(step, assess(services, limits, reach)[test]);
    }
    const [low, high] = bracketOf(outcomes);
    return high - low === 1 ? high : undefined;
  }
  const meetsGoal = boundary('meetsGoal', steps.at(-1));
  if (meetsGoal === undefined) return undefined;
  const [below, at] = [meetsGoal - 1, meetsGoal].map(
    (step) => assess(pooledAt(step, known, limits)!, limits).worst!,
  );
  const reach = reachFor((below.mean - at.mean) / below.halfWidth);
  const [mayMeet, surelyMeets] = [
    boundary('mayMeet', meetsGoal, reach),
    boundary('surelyMeets', meetsGoal, reach),
  ];
  return mayMeet === undefined || surelyMeets === undefined ? undefined : { meetsGoal, mayMeet, surelyMeets };
}

/**
 * The half-widths that give a range of whole steps 95% confidence, when a step changes the loss by `change` of them.
 * The true crossing cannot be near both ends of its step. So z need only satisfy Φ(−z) + Φ(−z − 1.96·change) = 5%, and
 * falls from the two-sided 1.96 to the one-sided 1.645. This follows that root to about 0.01.
 */
function reachFor(change: number): number {
  return (1.645 + 0.315 * Math.exp(-3.7 * change)) / 1.96;
}

/** Without a line, each boundary lies between two runs that decide the goal by themselves. */
function* runByRun<Service extends Losses>(
  { axis, trials, limits, leap }: Search<Service>,
  start: number,
): Task<Located<Service>, true> {
  const decided = new Set<number>();
  const servicesAt = (step: number): Service[] => trials.runs.get(step)!.services;
  function boundary(test: Test, from: number): Task<number, true> {
    function* passes(step: number): Task<boolean, true> {
      decided.add(step);
      return (yield* trials.decide(step, limits))[test];
    }
    const known: Outcomes = new Map(
      [...decided].map((step) => [step, assess(servicesAt(step), limits)[test]]),
    );
    return findBoundary(axis, passes, {
      start: Math.min(from, axis.last),
      stride: axis.stride(start, leap / 4),
      known,
    });
  }
  let meetsGoal = start;
  // The longer run at the answer can turn its outcome.
  do meetsGoal = yield* boundary('meetsGoal', meetsGoal);
  while (meetsGoal < Infinity && !(yield* trials.decide(meetsGoal, limits, doubtAtAnswer)).meetsGoal);
  const mayMeet = meetsGoal < Infinity ? yield* boundary('mayMeet', meetsGoal) : Infinity;
  return { meetsGoal, mayMeet, surelyMeets: yield* boundary('surelyMeets', meetsGoal), servicesAt };
}
