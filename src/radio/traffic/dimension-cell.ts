import type {
  Confirmed,
  ConfirmProgress,
  Question,
  Unconfirmed,
} from '../../model/dimensioning/confirm/confirmation.ts';
import { KnownLimits } from '../../model/dimensioning/confirm/known-limits.ts';
import { reporting } from '../../model/dimensioning/confirm/reporting.ts';
import { simulatedSearch } from '../../model/dimensioning/confirm/simulated-search.ts';
import type { Loss, MixGoal } from '../../model/dimensioning/goal.ts';
import type { LimitName } from '../../model/dimensioning/limits.ts';
import type { PathEstimates } from '../../model/simulation/path-simulator.ts';
import type { Advance } from '../../model/simulation/stream.ts';
import { finish, type Task } from '../../model/task.ts';
import { ownTraffic, siteArea, siteDistance } from '../area.ts';
import { checkedCapacity } from '../cell-checks.ts';
import { resultWarnings } from '../cell-warnings.ts';
import type { Cell } from '../cell.ts';
import { inNetwork } from '../inputs.ts';
import {
  carrierAtSameDemand,
  carrierAtSamePower,
  type CarrierChoice,
  keepsTotalPower,
} from '../planning/carrier-advice.ts';
import { CELL_AXES, type CellGoal, type CellLimit, type Setting } from '../planning/cell-goal.ts';
import { cellQuestion, checkedGoal, goalSlips } from '../planning/cell-question.ts';
import { isInterferenceLimited, remediesFor, type Remedy } from '../planning/remedies.ts';
import { surveyed } from '../planning/sampled.ts';
import type { Traffic } from './traffic.ts';

export type { CarrierChoice, CellGoal };

export interface ConfirmedCell<Name extends LimitName = LimitName> extends Confirmed<PathEstimates, Name> {
  /** At the answer: the share of users without a link, and of each service's sessions that start below their bitrate. */
  outOfCoverage: number;
  slowed: number[];
  /** In a network, the neighbours' load that holds at the answer. */
  neighbourLoad?: number;
  /** When the capacity is varied. */
  carrier?: CarrierChoice;
  /** When the radius is varied: the km² that a site serves, and in a network the metres between sites. */
  siteArea?: number;
  siteDistance?: number;
}

export interface UnconfirmedCell extends Unconfirmed {
  /** With no answer: the changes that would bring the unmet limit nearer. */
  remedies?: Remedy[];
}

export type CellDimensioning<Name extends LimitName = LimitName> = (ConfirmedCell<Name> | UnconfirmedCell) & {
  /** Whether the neighbours' interference rules, so that more power buys nothing. */
  interferenceLimited: boolean;
  /** When the radius is varied: the largest that the limit on coverage alone allows. Null if none does, or there is no limit. */
  coverageRadius?: number | null;
  /** What the intervals do not allow for, in words for the user. */
  warnings: string[];
};

/** The share of the progress that is kept for simulating carriers. */
const CARRIERS_SHARE = 0.2;

/** The largest radius that the limit on coverage alone allows, in the stretch around the start. */
function* coverageRadius(question: Question<unknown>, { maxOutOfCoverage }: CellGoal): Task<number | null> {
  if (maxOutOfCoverage === 1) return null;
  const coverage = question.bounds.filter(({ limit }) => limit === 'coverage');
  const { first } = yield* new KnownLimits(question, coverage).stretch();
  return first === undefined ? null : question.axis.valueAt(first);
}

function sitesOf(cell: Cell): Pick<ConfirmedCell, 'siteArea' | 'siteDistance'> {
  return { siteArea: siteArea(cell), ...(inNetwork(cell) && { siteDistance: siteDistance(cell) }) };
}

/** `dimensionCell` as a task that reports its progress, and can run its streams elsewhere. */
export function* cellDimensioning(
  cell: Cell,
  traffic: Traffic,
  given: CellGoal,
  advance?: Advance,
): Task<CellDimensioning, ConfirmProgress<PathEstimates>> {
  checkedCapacity(cell, traffic, given?.capacity);
  const goal = checkedGoal({ cell, traffic }, given);
  const { vary, capacity } = goal;
  // The load is the same factor for the cell as for a km², and its range is that of the cell's own rates.
  const setting: Setting = { cell, traffic: vary === 'load' ? ownTraffic(cell, traffic) : traffic, capacity };
  const options = { seed: goal.seed, advance };
  const byPower = vary === 'capacity' && keepsTotalPower(cell);
  const share = byPower ? 1 - CARRIERS_SHARE : 1;

  const question = yield* cellQuestion(setting, goal);
  let last!: ConfirmProgress<PathEstimates>;
  const answer = yield* reporting(
    simulatedSearch(question, options),
    (progress) => (last = { ...progress, done: share * progress.done }),
  );
  const value = answer.value === null ? answer.nearest : answer.value;
  const at = value === undefined ? setting : CELL_AXES[vary].set(setting, value, goal.service);
  const { outOfCoverage, services, neighbourLoad } = yield* surveyed(at);
  const notes = {
    // At the least power, noise always matters. What a planner asks is whether more than today's would help.
    interferenceLimited: isInterferenceLimited({
      ...at,
      cell: { ...at.cell, transmitPower: cell.transmitPower },
    }),
    ...(vary === 'radius' && { coverageRadius: yield* coverageRadius(question, goal) }),
    warnings: [
      ...resultWarnings(answer.value === null ? cell : at.cell, traffic, capacity),
      ...goalSlips(given),
    ],
  };
  if (answer.value === null) {
    const { unmet, bottleneck } = answer;
    return { ...answer, ...(unmet && { remedies: remediesFor(at, unmet, vary, bottleneck) }), ...notes };
  }

  const found = {
    ...answer,
    outOfCoverage,
    slowed: services.map(({ slowed }) => slowed),
    ...(neighbourLoad !== undefined && { neighbourLoad }),
    ...(vary === 'radius' && sitesOf(at.cell)),
    ...notes,
  };
  if (vary !== 'capacity') return found;
  const carrier = byPower
    ? yield* reporting(carrierAtSamePower(setting, goal, answer.value, options), (done) => ({
        ...last,
        done: share + CARRIERS_SHARE * done,
      }))
    : carrierAtSameDemand(cell, answer);
  return { ...found, carrier };
}

/** A goal in which only blocking or termination can bind. */
type LossGoal = Omit<CellGoal, 'limits'> & {
  vary?: MixGoal['vary'];
  limits: (CellLimit & { maxOutage?: undefined; maxSlowed?: undefined })[];
  maxOutOfCoverage?: undefined;
};

/**
 * The least capacity, servers or power, or the most load, sources, radius, bitrate or crowd, at which the simulated
 * cell keeps within every limit; or the reason why that cannot be confirmed.
 */
export function dimensionCell(cell: Cell, traffic: Traffic, goal: LossGoal): CellDimensioning<Loss>;
export function dimensionCell(cell: Cell, traffic: Traffic, goal: CellGoal): CellDimensioning;
export function dimensionCell(cell: Cell, traffic: Traffic, goal: CellGoal): CellDimensioning {
  return finish(cellDimensioning(cell, traffic, goal));
}
