/** A cell's goal as a question to the simulated search. */
import { axisOf } from '../../model/dimensioning/axis.ts';
import type { Course, Question } from '../../model/dimensioning/confirm/confirmation.ts';
import { courseOf } from '../../model/dimensioning/confirm/mix-course.ts';
import { checkServiceLimits, LOSSES, type MixGoal } from '../../model/dimensioning/goal.ts';
import { type Bound, boundsOf, checkLimits, LIMIT_NAMES, LIMITS } from '../../model/dimensioning/limits.ts';
import { rounded, type Terms } from '../../model/dimensioning/reason.ts';
import { checkChoice, RelsError } from '../../model/error.ts';
import { SEED_RANGE } from '../../model/simulation/limits.ts';
import type { PathEstimates } from '../../model/simulation/path-simulator.ts';
import type { Mix } from '../../model/system/mix.ts';
import { checkedService } from '../../model/system/parameters.ts';
import { checkRange } from '../../model/system/range.ts';
import { slipsIn } from '../../model/system/slips.ts';
import type { Task } from '../../model/task.ts';
import { cellArea, ownTraffic } from '../area.ts';
import { chainMix } from '../build-cell.ts';
import { SOURCES_PER_KM2_RANGE } from '../cell-ranges.ts';
import { partsPerPrb } from '../channel/modes.ts';
import { FINAL_SAMPLE, ROUGH_SAMPLE } from '../channel/sample.ts';
import { hasSolvedLoad, inNetwork, simulatedOnly, SOURCES } from '../inputs.ts';
import { drawUsers } from '../network/links.ts';
import { cellSimulator } from '../traffic/simulate-cell.ts';
import { type CellSurvey, surveyCell } from '../traffic/survey.ts';
import { CELL_AXES, type CellGoal, type LinkSearch, type Setting } from './cell-goal.ts';
import { sampleError, surveyed } from './sampled.ts';

const CELL_TERMS: Terms = {
  units: 'PRBs',
  unitSize: 1,
  servers: 'sessions at once',
  customers: 'sessions',
  source: 'subscriber',
  signals: 'changes of the channel',
  N: 'the limit on sessions',
  R: 'the number of PRBs',
  blame: { servers: 'The sessions allowed at once are too few', capacity: 'The PRBs are too few' },
};

/** A cell that has fewer users in coverage than this leaves cannot be simulated, so it fails even without a limit. */
const NOBODY_COVERED = 0.999;

const SERVICE_LIMITS = LIMIT_NAMES.filter((name) => LIMITS[name].perService);
const CELL_LIMITS = LIMIT_NAMES.filter((name) => !LIMITS[name].perService);

/** A valid goal, with nothing left out. */
export type FullGoal = CellGoal & Required<Pick<CellGoal, 'vary' | 'service'>>;

/** Throws a RelsError on the first field of the goal with a problem. The cell and its traffic must be valid. */
export function checkedGoal({ cell, traffic: { services } }: Setting, goal: CellGoal): FullGoal {
  const { vary = 'capacity', limits, seed } = goal ?? {};
  checkChoice('vary', vary, Object.keys(CELL_AXES));
  const { geometry, ofService } = CELL_AXES[vary];
  if (geometry && !SOURCES[cell.source].located)
    throw new RelsError(
      'vary',
      `A measured channel has no “${vary}” to vary. That takes the source “geometry”.`,
    );
  const service = ofService
    ? checkedService(services, { parameter: vary as 'sources', service: goal.service })
    : 0;
  checkServiceLimits(limits, services, SERVICE_LIMITS);
  checkLimits(goal, CELL_LIMITS);
  checkRange('seed', seed, SEED_RANGE);
  return { ...goal, vary, service, capacity: vary === 'capacity' ? undefined : goal.capacity };
}

/** Warnings on the fields of a valid goal that look misspelt. */
export function goalSlips(goal: CellGoal): string[] {
  const fields = (names: typeof LIMIT_NAMES): string[] => names.map((name) => LIMITS[name].field);
  return [
    ...slipsIn(goal, ['vary', 'service', 'capacity', ...fields(CELL_LIMITS)]),
    ...goal.limits.flatMap((own, k) => slipsIn(own, fields(SERVICE_LIMITS), `Limit ${k + 1}`)),
  ];
}

/** The goal's limits that can be broken in this cell. `mayUncover` says whether a trial can leave all users without a link. */
export function cellBounds({ cell, traffic }: Setting, goal: FullGoal, mayUncover: boolean): Bound[] {
  const { defaults } = CELL_AXES[goal.vary];
  const { located } = SOURCES[cell.source];
  const bounds = boundsOf(goal, LIMIT_NAMES, ({ limit }) => defaults?.[limit] ?? 1).filter(
    ({ limit, service }) =>
      limit === 'slowed' ? traffic.services[service].maxPrbs !== undefined : limit !== 'coverage' || located,
  );
  const covers = bounds.some(({ limit, max }) => limit === 'coverage' && max <= NOBODY_COVERED);
  if (!mayUncover || covers) return bounds;
  return [
    ...bounds.filter(({ limit }) => limit !== 'coverage'),
    { service: 0, limit: 'coverage', max: NOBODY_COVERED },
  ];
}

/** The question along a course, on which `settingAt` gives the cell at each value. */
export function questionOf(
  course: Course,
  settingAt: (value: number) => Setting,
  bounds: Bound[],
): Question<PathEstimates> {
  const first = settingAt(course.start);
  const surveys = new Map<string, CellSurvey>();
  return {
    ...course,
    bounds,
    terms: CELL_TERMS,
    // A session that moves to its other link needs a free server there.
    changesNeedServers: first.cell.secondLink,
    services: first.traffic.services,
    *simulatorAt(value) {
      const { cell, traffic, capacity } = settingAt(value);
      yield* drawUsers(cell);
      return cellSimulator(cell, traffic, capacity);
    },
    *knownAt(value, roughly) {
      const sample = roughly && inNetwork(first.cell) ? ROUGH_SAMPLE : FINAL_SAMPLE;
      const key = `${value} ${sample.users}`;
      if (!surveys.has(key)) surveys.set(key, yield* surveyed(settingAt(value), sample));
      const { outOfCoverage, services } = surveys.get(key)!;
      return ({ limit, service }) => (limit === 'coverage' ? outOfCoverage : services[service].slowed);
    },
    systemError: (reading) => sampleError(first.cell, reading),
  };
}

/** From the cell's own value, on either side: a small cell can fail too, under a fixed downtilt. */
function courseFromOwnValue(setting: Setting, { vary, service }: FullGoal, link: LinkSearch): Course {
  const { unit, resolution, leap, noun, slowLosses } = link;
  const { cell, traffic, capacity } = setting;
  const range = link.rangeIn(setting);
  const meanParts =
    partsPerPrb(cell) * surveyCell(cell, traffic, capacity, ROUGH_SAMPLE).services[service].meanPrbs;
  return {
    axis: axisOf(CELL_AXES[vary], range, resolution),
    start: link.read(setting, service),
    leap,
    smooth: !link.hasStairs?.(traffic, meanParts),
    slowLosses,
    eitherSide: true,
    inWords: (value) => (value === range.min && link.least) || `${noun} of ${rounded(value, 4)} ${unit}`,
  };
}

/** A course along the cell's own subscribers, with its values counted for a km². */
function byArea(course: Course, area: number): Course {
  const { axis, start, estimate, inWords } = course;
  const convert = (value: number): number => Number((value / area).toPrecision(4));
  // One step short of the most, so that no rounding passes it.
  const first = 1 + axis.stepOf(SOURCES_PER_KM2_RANGE.max * area);
  return {
    ...course,
    axis: {
      ...axis,
      first,
      valueAt: (step) => convert(axis.valueAt(step)),
      edgeOf: (step) => convert(axis.edgeOf(step)),
      stepOf: (value) => Math.max(first, axis.stepOf(Math.round(value * area))),
    },
    start: convert(start),
    estimate: typeof estimate === 'number' ? convert(estimate) : estimate,
    inWords: (value) => inWords(Math.round(value * area)),
  };
}

/** From the chain's answer. It is shown as an estimate only if the chain knows every input and limit. */
function* courseFromChain(setting: Setting, goal: FullGoal & MixGoal, bounds: Bound[]): Task<Course> {
  const { cell, traffic, capacity } = setting;
  yield* drawUsers(cell);
  const mix = chainMix(cell, traffic, capacity);
  const own = { ...setting, traffic: ownTraffic(cell, traffic) };
  function mixOf(value: number): Mix {
    const at = CELL_AXES[goal.vary].set(own, value, goal.service);
    return chainMix(at.cell, at.traffic, at.capacity);
  }
  const terms = { ...CELL_TERMS, unitSize: mix.unitsPerPrb };
  let course = yield* courseOf(mix, goal, terms, hasSolvedLoad(cell) ? mixOf : undefined);
  // The cell's own subscribers are whole, and are searched. The answer counts as the traffic does.
  if (goal.vary === 'sources' && traffic.perKm2) course = byArea(course, cellArea(cell));
  const isKnownToChain =
    simulatedOnly(cell, traffic).length === 0 &&
    bounds.every(({ limit }) => LOSSES.some((loss) => loss === limit));
  return isKnownToChain ? course : { ...course, estimate: undefined };
}

export function* cellQuestion(setting: Setting, goal: FullGoal): Task<Question<PathEstimates>> {
  const { set, link, geometry } = CELL_AXES[goal.vary];
  const bounds = cellBounds(setting, goal, Boolean(geometry));
  const course = link
    ? courseFromOwnValue(setting, goal, link)
    : yield* courseFromChain(setting, goal as FullGoal & MixGoal, bounds);
  return questionOf(course, (value) => set(setting, value, goal.service), bounds);
}
