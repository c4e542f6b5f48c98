/** Looks for the step at which the simulated losses come within their limits. Each task yields after a round. */
import type { Task } from '../../task.ts';
import { bracketOf, clamp, findBoundary, nextStep, type Outcomes, strideOf } from '../axis.ts';
import type { Bound, Reading } from '../limits.ts';
import { assess, type Assessment, doubtOf, estimateOf, excessOf, type Losses } from './assessment.ts';
import type { Course } from './confirmation.ts';
import { poolAt, pooledAt } from './pooling.ts';
import { eventsNeeded, readingsAt, roundTowards, type Run, type Trials } from './trials.ts';

export interface Search<Service extends Losses = Losses> extends Pick<
  Course,
  'axis' | 'leap' | 'slowLosses'
> {
  trials: Trials<Service>;
  /** All simulated. */
  bounds: Bound[];
  /** Whether the step below the axis's first is known to fail. */
  fenced: boolean;
}

/** The lowest steps that pass these tests are the answer and the two ends of its range; Infinity if none does. */
const TESTS = ['meetsGoal', 'mayMeet', 'surelyMeets'] as const;
type Test = (typeof TESTS)[number];
export type Boundaries = Record<Test, number>;

/** With the estimates at the answer, at the step below it, and wherever else the evidence reaches. */
export type Located<Service> = Boundaries & {
  servicesAt(step: number): Service[] | undefined;
  /** Without a line, the only steps that have estimates. */
  steps?: number[];
};

/** A pooled round takes the events so far to at most this many times as many, as the answer still moves. */
const GROWTH = 3;
/** Pooling is given up if it has not found the answer with runs at this many steps. */
const MOST_POOLED = 30;
/** A line takes two runs whose worst loss is within this factor of its limit. Further out, losses level off or turn. */
const NEAR = 6;
/** A range within this share of the answer ends a search, however little is known of the losses. */
const PRECISE_ENOUGH = 0.006;
/** The points of the curve around an answer, on each side. */
const CURVE_POINTS = 3;
/** Where losses ripple, a value this many steps below one that fails may pass. */
const LOOK_BACK = 4;

export function* locate<Service extends Losses>(
  search: Search<Service>,
  start: number,
): Task<Located<Service>, true> {
  const pooled = search.trials.independent ? yield* byPooling(search, start) : undefined;
  return pooled ?? (yield* runByRun(search, start));
}

/** The judged runs that lie on the search's axis. */
function runsOf<Service extends Losses>({ axis, trials }: Search<Service>): Run<Service>[] {
  return trials.judged.filter(({ step }) => step <= axis.last);
}

function simulatedRuns<Service extends Losses>(search: Search<Service>): Run<Service>[] {
  return runsOf(search).filter(({ events }) => events > 0);
}

/** What the runs so far say, once they bound the answer on both sides. */
export function soFar(search: Search): Boundaries | undefined {
  const [[, meetsGoal], [fails], [, surelyMeets]] = TESTS.map((test) => bracketOf(outcomesOf(search, test)));
  const mayMeet = Math.max(fails + 1, search.fenced ? search.axis.first : -Infinity);
  const bracketed = surelyMeets - mayMeet < Infinity ? { meetsGoal, mayMeet, surelyMeets } : undefined;
  return (search.trials.independent && crossing(search)) || bracketed;
}

function outcomesOf(search: Search, test: Test): Outcomes {
  return new Map(runsOf(search).map((run) => [run.step, assess(readingsAt(run, search.bounds))[test]]));
}

/** The steps that show an answer: itself, the one below, and as far as a loss halves and doubles, or `width` reaches. */
export function stepsAround({ axis, leap }: Search, answer: number, width = 0): number[] {
  const reach = Math.max(strideOf(axis, answer, leap), width);
  const spacing = Math.max(1, Math.round(reach / CURVE_POINTS));
  const grid = Array.from({ length: 2 * CURVE_POINTS + 1 }, (_, i) => answer + (i - CURVE_POINTS) * spacing);
  return [...new Set([...grid, answer - 1])];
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
  const excess = (surelyMeets - mayMeet) / strideOf(axis, meetsGoal, RANGE_AIM.share);
  return Math.min(RANGE_AIM.events, trials.spent * excess ** 2);
}

/** Short runs bracket the answer until a line through them does. The rest go where that line meets the limit. */
function* byPooling<Service extends Losses>(
  search: Search<Service>,
  start: number,
): Task<Located<Service> | undefined, true> {
  const { axis, trials, bounds, leap } = search;
  const assessAt = (step: number): Assessment => assess(pooledReadings(search, step)!);
  if (!trials.runs.has(start)) yield* trials.extend(start, bounds);
  for (const most = trials.runs.size + MOST_POOLED; trials.runs.size < most;) {
    const found = crossing(search);
    if (!found) {
      const stride = strideOf(axis, start, leap);
      const steps = TESTS.map((test) => nextStep(axis, outcomesOf(search, test), stride));
      const next = steps.find((step) => step !== undefined);
      if (next === undefined) break;
      yield* trials.extend(next, bounds);
      continue;
    }
    const answer = found.meetsGoal;
    const width = found.surelyMeets - found.mayMeet;
    const below = doubtOf(assessAt(answer - 1));
    const at = doubtAtAnswer(assessAt(answer));
    const isPrecise = Math.max(1, width) <= axis.stepsIn(answer, PRECISE_ENOUGH);
    const needed = isPrecise
      ? 0
      : Math.max(eventsNeeded(trials.spent, Math.max(below, at)), eventsForRange(search, found));
    // On a fine axis the answer moves with every round. A run close beside a step then serves as its own.
    const leeway = isPrecise ? Math.max(1, width) : width / 4;
    const runAt = (step: number): Run<Service> | undefined =>
      simulatedRuns(search).find((run) => Math.abs(run.step - step) <= leeway);
    // Close neighbours are about equally in doubt, and then the answer's own run is worth more.
    const inDoubt = below > 1.2 * at ? answer - 1 : answer;
    const wanted = needed > trials.spent ? inDoubt : [answer, answer - 1].find((step) => !runAt(step));
    if (wanted === undefined)
      return { ...found, servicesAt: (step) => pooledAt(step, simulatedRuns(search), bounds) };
    // A new run starts short, as it can move the answer by more than the line foresees.
    const run = runAt(wanted);
    yield* trials.extend(run?.step ?? wanted, bounds, run && roundTowards(needed, trials.spent, GROWTH));
    if (trials.runs.get(wanted)?.events === 0) break;
  }
  return undefined;
}

function pooledReadings(search: Search, step: number): Reading[] | undefined {
  const pool = poolAt(step, simulatedRuns(search), search.bounds);
  return (
    pool && search.bounds.map((bound) => ({ ...bound, estimate: pool((all) => estimateOf(all, bound)) }))
  );
}

/** The boundaries of the pooled losses; undefined unless all lie within the runs' own span of them. */
function crossing(search: Search): Boundaries | undefined {
  const { axis, bounds } = search;
  const runs = simulatedRuns(search);
  const isNear = (run: Run<Losses>): boolean =>
    Math.abs(Math.log(excessOf(readingsAt(run, bounds)))) < Math.log(NEAR);
  if (runs.filter(isNear).length < 2) return undefined;
  const steps = runs.map(({ step }) => step);
  const [lowest, highest] = [Math.min(...steps), Math.max(...steps)];
  const [first, last] = [2 * lowest - highest, 2 * highest - lowest].map((end) =>
    clamp(end, axis.first, axis.last),
  );
  function boundary(test: Test, start: number | undefined, reach = 1): number | undefined {
    const outcomes: Outcomes = new Map();
    for (let step = start; step !== undefined; step = nextStep({ first, last }, outcomes, 1)) {
      const readings = pooledReadings(search, step);
      if (!readings) return undefined;
      outcomes.set(step, assess(readings, reach)[test]);
    }
    const [low, high] = bracketOf(outcomes);
    return high - low === 1 || (test === 'mayMeet' && high === axis.first) ? high : undefined;
  }
  const meetsGoal = boundary('meetsGoal', steps.at(-1));
  if (meetsGoal === undefined) return undefined;
  const [below, at] = [meetsGoal - 1, meetsGoal].map((step) => assess(pooledReadings(search, step)!).worst!);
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
  search: Search<Service>,
  start: number,
): Task<Located<Service>, true> {
  const { axis, trials, bounds, leap } = search;
  const decided = new Set<number>();
  function decide(step: number, doubt = doubtOf): Task<Assessment, true> {
    decided.add(step);
    return trials.decide(step, bounds, doubt);
  }
  function outcomes(test: Test): Outcomes {
    return new Map([...outcomesOf(search, test)].filter(([step]) => decided.has(step)));
  }
  function boundary(test: Test, from: number): Task<number, true> {
    function* passes(step: number): Task<boolean, true> {
      return (yield* decide(step))[test];
    }
    const stride = strideOf(axis, start, leap / 4);
    return findBoundary(axis, passes, { start: Math.min(from, axis.last), stride, known: outcomes(test) });
  }

  // Earlier runs count as they stand if they leave no doubt. The lowest that passed is where to go on.
  for (const run of runsOf(search)) if (assess(readingsAt(run, bounds)).significant) decided.add(run.step);
  const [, passed] = bracketOf(outcomesOf(search, 'meetsGoal'));
  let meetsGoal = passed < Infinity ? passed : (runsOf(search).at(-1)?.step ?? start);
  for (;;) {
    meetsGoal = yield* boundary('meetsGoal', meetsGoal);
    if (meetsGoal === Infinity) break;
    // The longer run at the answer can turn its outcome, and one of those around it can pass further down.
    yield* decide(meetsGoal, doubtAtAnswer);
    for (const step of neighboursOf(search, meetsGoal)) yield* decide(step);
    if (bracketOf(outcomes('meetsGoal'))[1] === meetsGoal) break;
  }
  const servicesAt = (step: number): Service[] | undefined =>
    decided.has(step) && trials.runs.get(step)!.events > 0 ? trials.runs.get(step)!.services : undefined;
  if (meetsGoal === Infinity) return { meetsGoal, mayMeet: Infinity, surelyMeets: Infinity, servicesAt };
  const mayMeet = yield* boundary('mayMeet', meetsGoal);
  const surelyMeets = yield* boundary('surelyMeets', meetsGoal);
  return { meetsGoal, mayMeet, surelyMeets, servicesAt, steps: [...decided] };
}

/** The steps to run beside an answer that has no line: those of its curve, and those to which a ripple can reach. */
function neighboursOf(search: Search, answer: number): number[] {
  const { axis } = search;
  if (answer === axis.first) return [];
  const skipsNone = axis.edgeOf(answer) === axis.valueAt(answer);
  const below = Array.from({ length: skipsNone ? LOOK_BACK : 0 }, (_, i) => answer - 1 - i);
  return [...below, ...stepsAround(search, answer)].filter((step) => step >= axis.first && step <= axis.last);
}
