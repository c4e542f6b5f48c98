/** The chart beside Plan's answer: what it is of, what it draws, and its table. It shows nothing but the answer's own evidence. */
import type { Picture } from '../../compute/curves.ts';
import { type Bound, type Constraint, LIMITS } from '../../model/dimensioning/limits.ts';
import type { Table } from '../../scenario/csv.ts';
import { describeSystem, listSystem, serviceName, targetHeading } from '../../scenario/describe.ts';
import { infoOf, valueAt } from '../../scenario/parameters.ts';
import { LIMIT_WORDS } from '../../scenario/plan-words.ts';
import { type Planned, plannedSystem, plannedTarget, type PlanQuestion } from '../../scenario/plan.ts';
import type { Subject } from '../../scenario/subject.ts';
import { allowed, sweepValues } from '../../scenario/sweep.ts';
import { capitalised, wordsOf } from '../../scenario/words.ts';
import { GUIDE_DASH, type PlotSpec, type Series } from '../charts/spec.ts';
import { formatShort } from '../format.ts';
import { meanOf, scaled, valuesOf } from '../results/intervals.ts';
import { keysFor, LOSS_COLORS, LOSS_DASHES, markerAt, serviceColor, sweepAxis } from '../results/styles.ts';
import { gapsIn } from '../results/wording.ts';
import { chainPoint, type Point, sameConstraint, shareAt } from './evidence.ts';
import { limitName } from './sentence.ts';
import {
  type ConfirmResult,
  decidingLimit,
  scaledPoints,
  type SearchResult,
  type Verdict,
} from './verdict.ts';

export interface Chart {
  study: Planned;
  /** Rising. */
  points: Point[];
  origin: 'exact' | 'estimated' | 'simulated';
  /** Whether the points are the search's trials, each known only as well as its verdict needed. */
  tried: boolean;
  /** Undefined while the search has nothing to say. */
  verdict?: Verdict;
  gaps?: string;
}

const SOLVED_POINTS = 31;

/** Where the answer is the chain's: enough values of the chain to show it, and any failures above it. */
export function aroundAnswer(
  study: Planned,
  { chain, target }: PlanQuestion,
  verdict?: Verdict,
): Subject | undefined {
  if (!chain || !verdict?.value || verdict.range) return undefined;
  const { value, largerValuesThatFail = [] } = verdict;
  const system = plannedSystem(study, valueAt(study.system, target));
  const range = infoOf(system, target);
  const reach = range.integer ? Math.max(8, Math.min(0.25 * value, 4 * Math.sqrt(value))) : 0.4 * value;
  const last = Math.max(value + reach, (largerValuesThatFail.at(-1) ?? 0) + (range.integer ? 2 : 0));
  const [from, to] = [value - reach, last].map((end) => allowed(range, end));
  const sweep = { service: 0, ...target, from, to, points: SOLVED_POINTS, log: false };
  const values = [...new Set([...sweepValues(system, sweep), value, ...largerValuesThatFail])];
  values.sort((a, b) => a - b);
  return { system, sweep, family: null, values, seed: 0, chain, approximated: false, simulated: false };
}

interface Sources {
  question: PlanQuestion;
  search?: SearchResult;
  confirmation?: ConfirmResult;
  verdict?: Verdict;
}

/** `solved` is the picture of `aroundAnswer`. Undefined while there is no curve to draw. */
export function chartOf(study: Planned, sources: Sources, solved?: Picture): Chart | undefined {
  const { question, search, confirmation, verdict } = sources;
  const { goal, scale } = question;
  const byChain = question.chain === 'exact' ? 'exact' : 'estimated';
  function drawn(origin: Chart['origin'], tried: boolean, all: Point[] = []): Chart | undefined {
    const points = all.filter(({ readings }) => readings.length > 0).sort((a, b) => a.value - b.value);
    return points.length > 1 ? { study, verdict, points, origin, tried } : undefined;
  }
  if (solved?.final) {
    const points = solved.curves[0].flatMap(({ exact }, i) =>
      exact ? chainPoint(goal, solved.values[i], exact) : [],
    );
    const chart = drawn(byChain, false, points);
    return chart && { ...chart, gaps: gapsIn(solved) };
  }
  if (verdict && verdict.value !== null && verdict.curve) return drawn('simulated', false, verdict.curve);
  const solvedTrials = search?.output?.trials.map(({ value, metrics }) =>
    chainPoint(goal, scale * value, metrics),
  );
  return (
    drawn('simulated', true, scaledPoints(confirmation?.output?.trials ?? [], scale)) ??
    drawn(byChain, true, solvedTrials)
  );
}

export function chartTitle({ origin, tried }: Chart): string {
  return `${tried ? 'Values tried' : 'Around the answer'}${origin === 'exact' ? '' : `, ${origin}`}`;
}

/** Every limit that some point has a reading of. */
function boundsIn({ points }: Chart): Bound[] {
  const all = points.flatMap(({ readings }) => readings);
  return all.filter((one, i) => all.findIndex((other) => sameConstraint(one, other)) === i);
}

/** The limit that decides or cannot be met; until that is known, the one that is nearest to being broken somewhere. */
function focusOf(chart: Chart): Constraint {
  const { verdict, points } = chart;
  const bounds = boundsIn(chart);
  const known = verdict && decidingLimit(verdict);
  const used = (bound: Bound): number =>
    Math.max(...points.map((point) => (meanOf(shareAt(point, bound)) ?? 0) / bound.max));
  return (
    bounds.find((bound) => known && sameConstraint(bound, known)) ??
    bounds.reduce((worst, bound) => (used(bound) > used(worst) ? bound : worst))
  );
}

function labelOf({ study: { system } }: Chart, { service, limit }: Constraint): string {
  const several = system.services.length > 1 && LIMITS[limit].perService;
  return LIMIT_WORDS[limit].label + (several ? `, ${serviceName(system.services, service)}` : '');
}

/** Beyond this ratio of the last value to the first, an even axis would crowd the others into a corner. */
const WIDE_SPAN = 50;

/** The limit that binds, with those of its kind. Where they are of several services, each is a share of its own limit. */
export function chartSpec(chart: Chart): PlotSpec {
  const { study, verdict } = chart;
  const { system } = study;
  const target = plannedTarget(study);
  const focus = focusOf(chart);
  const { axis } = LIMIT_WORDS[focus.limit];
  // A loss that is too rare to measure anywhere would be a row of upper bounds.
  const measured = (bound: Bound): boolean =>
    chart.points.some((point) => meanOf(shareAt(point, bound)) !== undefined);
  const bounds = boundsIn(chart).filter(
    (bound) => sameConstraint(bound, focus) || (LIMIT_WORDS[bound.limit].axis === axis && measured(bound)),
  );
  const points = chart.points.filter((point) => bounds.some((bound) => shareAt(point, bound) !== undefined));
  const relative = system.services.length > 1 && bounds.length > 1;
  const series = bounds.map((bound): Series => {
    const { service, limit, max } = bound;
    const loss = limit === 'termination' ? limit : 'blocking';
    const shares = points.map((point) => scaled(shareAt(point, bound), relative ? 1 / max : 1));
    return {
      id: relative ? `${limit}-service${service}` : limit,
      label: labelOf(chart, bound),
      color: relative ? serviceColor(service) : LOSS_COLORS[loss],
      dash: LOSS_DASHES[loss],
      ...valuesOf(LIMITS[limit].simulated ? shares : shares.map(meanOf)),
    };
  });
  const xs = points.map(({ value }) => value);
  const guides = bounds.map(({ max }, i) => ({
    y: max,
    label: `${formatShort(100 * max)}%`,
    color: series[i].color,
  }));
  const key = {
    id: 'limits',
    label: bounds.length > 1 ? 'Their limits' : 'Its limit',
    color: 'var(--muted)',
    dash: GUIDE_DASH,
  };
  return {
    x: sweepAxis(system, { ...target, log: xs[0] > 0 && xs.at(-1)! > WIDE_SPAN * xs[0] }),
    y: { label: relative ? 'Loss ÷ its limit' : axis, percent: true },
    xs,
    series,
    guides: relative ? [{ y: 1, label: 'limit' }] : guides,
    keys: [...(relative ? [] : [key]), ...keysFor(series)],
    // A trial is a run of its own, which a dot at the answer would set against the card.
    marker:
      verdict && verdict.value !== null && !chart.tried ? markerAt(system, target, verdict.value) : undefined,
  };
}

function factsOf({ study: { system }, origin, tried }: Chart, seed: number): [string, string][] {
  const values = origin === 'simulated' ? `simulated with seed ${seed}` : origin;
  return [
    ['Termination', `a share of accepted ${wordsOf(system).customers}`],
    ['Each value', tried ? `${values}, only as closely as the search needed` : values],
  ];
}

export function chartCaption(chart: Chart, seed: number): string {
  const facts = factsOf(chart, seed).map(([name, value]) => ` ${name} is ${value}.`);
  return `${describeSystem(chart.study.system, [plannedTarget(chart.study)])}.${facts.join('')}`;
}

/** Every limit, drawn or not. A simulated share has its half-width, or else its upper bound. */
export function chartTable(chart: Chart, seed: number): Omit<Table, 'title'> {
  const { study, points, verdict } = chart;
  const target = plannedTarget(study);
  const bounds = boundsIn(chart);
  const columns = bounds.flatMap((bound): [string, (number | null)[]][] => {
    const name = labelOf(chart, bound);
    const { ys, halfWidths, bounds: most } = valuesOf(points.map((point) => shareAt(point, bound)));
    const doubts = { [`Half-width (95%): ${name}`]: halfWidths, [`Upper bound: ${name}`]: most };
    const given = Object.entries(doubts).filter(([, list]) => list?.some(Boolean));
    return [[name, ys], ...(given as [string, (number | null)[]][])];
  });
  return {
    parameters: [
      ...listSystem(study.system, [target]),
      ...factsOf(chart, seed),
      ...bounds.map((bound): [string, number] => [capitalised(limitName(study.system, bound)), bound.max]),
      ['Answer', verdict?.value ?? 'none'],
    ],
    columns: [targetHeading(study.system, target), ...columns.map(([heading]) => heading)],
    rows: points.map(({ value }, i) => [value, ...columns.map(([, list]) => list[i])]),
  };
}
