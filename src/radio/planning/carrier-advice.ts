/** The narrowest standard carrier on which a cell meets its goal. */
import { axisOf } from '../../model/dimensioning/axis.ts';
import type { Confirmed, Course } from '../../model/dimensioning/confirm/confirmation.ts';
import { reporting } from '../../model/dimensioning/confirm/reporting.ts';
import { simulatedSearch } from '../../model/dimensioning/confirm/simulated-search.ts';
import type { RunOptions } from '../../model/dimensioning/confirm/trials.ts';
import { type Reason, rounded } from '../../model/dimensioning/reason.ts';
import { inRange } from '../../model/system/range.ts';
import type { Task } from '../../model/task.ts';
import { type Carrier, carriersLike, smallestCarrier } from '../carrier/carriers.ts';
import { CELL_RANGES } from '../cell-ranges.ts';
import { type Cell, cellAtBandwidth } from '../cell.ts';
import { SOURCES } from '../inputs.ts';
import type { Setting } from './cell-goal.ts';
import { cellBounds, type FullGoal, questionOf } from './cell-question.ts';

/** Among the standard carriers with the cell's range and spacing. */
export type CarrierChoice =
  | {
      narrowest: Carrier;
      /** The simulation cannot rule out that it just fails, or that a narrower one just does. */
      marginal: boolean;
      /** The dBm that it needs, by the cell's rule for comparing carriers. Absent for a measured channel. */
      transmitPower?: number;
    }
  | ({ narrowest: null } & Reason);

type Prbs = Pick<Confirmed, 'value' | 'range'>;

/** Whether each carrier has a demand of its own, and must be simulated with it. */
export function keepsTotalPower(cell: Cell): boolean {
  return SOURCES[cell.source].located && cell.comparePower === 'total';
}

function noneWideEnough(cell: Cell): CarrierChoice {
  const { bandwidth, prbs } = carriersLike(cell).at(-1)!;
  const family = `${cell.range} at ${cell.subcarrierSpacing / 1000} kHz`;
  return {
    narrowest: null,
    reason: `No single carrier of ${family} meets the goal. The widest, ${bandwidth} MHz, has ${prbs} PRBs.`,
  };
}

function advised(cell: Cell, narrowest: Carrier, marginal: boolean): CarrierChoice {
  if (!SOURCES[cell.source].located) return { narrowest, marginal };
  const { transmitPower } = cellAtBandwidth(cell, narrowest.bandwidth);
  if (inRange(transmitPower, CELL_RANGES.transmitPower)) return { narrowest, marginal, transmitPower };
  return {
    narrowest: null,
    reason: `${narrowest.bandwidth} MHz has enough PRBs, but at ${rounded(transmitPower)} dBm, a power that a cell cannot be given.`,
  };
}

/** The demand is the same on every carrier, so the resource blocks decide. */
export function carrierAtSameDemand(cell: Cell, { value, range }: Prbs): CarrierChoice {
  const narrowest = smallestCarrier(value, cell);
  if (!narrowest) return noneWideEnough(cell);
  const marginal = range.some((prbs) => smallestCarrier(prbs, cell) !== narrowest);
  return advised(cell, narrowest, marginal);
}

/** A search along the list of carriers. A wide one can fail too, as it spreads the power thin. Yields the share done. */
export function* carrierAtSamePower(
  setting: Setting,
  goal: FullGoal,
  prbs: number,
  options: RunOptions,
): Task<CarrierChoice, number> {
  const { cell, traffic } = setting;
  const carriers = carriersLike(cell);
  const course: Course = {
    axis: axisOf({ seeks: 'least', spacing: 'whole' }, { min: 0, max: carriers.length - 1 }, 0),
    start: Math.max(
      0,
      carriers.findLastIndex((carrier) => carrier.prbs <= prbs),
    ),
    leap: 0,
    smooth: false,
    eitherSide: true,
    inWords: (index) => `${carriers[index].bandwidth} MHz`,
  };
  const settingAt = (index: number): Setting => ({
    cell: cellAtBandwidth(cell, carriers[index].bandwidth),
    traffic,
  });
  const search = simulatedSearch(questionOf(course, settingAt, cellBounds(setting, goal, true)), options);
  const answer = yield* reporting(search, ({ done }) => done);
  if (answer.value !== null) return advised(cell, carriers[answer.value], answer.range[0] < answer.range[1]);
  const { cause, reason, phrase } = answer;
  return cause === 'no-answer'
    ? noneWideEnough(cell)
    : { narrowest: null, reason, ...(phrase && { phrase }) };
}
