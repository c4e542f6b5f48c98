import {
  confirmation,
  type ConfirmOptions,
  type Confirmed,
  type ConfirmProgress,
  type Unconfirmed,
} from '../../model/dimensioning/confirm/confirm.ts';
import { reporting } from '../../model/dimensioning/confirm/reporting.ts';
import { Trials, Undecided } from '../../model/dimensioning/confirm/trials.ts';
import type { Limit, MixGoal } from '../../model/dimensioning/goal.ts';
import { type Reason, reasonOf } from '../../model/dimensioning/reason.ts';
import { RelsError } from '../../model/error.ts';
import type { Simulator } from '../../model/simulation/stream.ts';
import type { Mix } from '../../model/system/mix.ts';
import { setParameter } from '../../model/system/parameters.ts';
import { finish, type Task } from '../../model/task.ts';
import { cellMix } from '../build-cell.ts';
import { type Carrier, carriersLike, smallestCarrier } from '../carrier/carriers.ts';
import { type Cell, cellAtBandwidth } from '../cell.ts';
import { type CellEstimates, type CellLosses, cellSimulator } from './simulate-cell.ts';
import { shortLogWarning, type Traffic } from './traffic.ts';

export interface CellGoal {
  /** One for each service. Outage has none, as no resource cures it. */
  limits: Limit[];
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** “capacity” if left out. */
  vary?: MixGoal['vary'];
  /** The index of the service whose sources are varied. A single service needs none. */
  service?: number;
  /** In resource blocks, while anything else is varied. The carrier's if left out. */
  capacity?: number;
}

/** Among the standard carriers with the cell's range and spacing. */
export type CarrierChoice =
  /** `marginal`: the simulation cannot rule out that it just fails, or that a narrower one just does. */
  { narrowest: Carrier; marginal: boolean } | ({ narrowest: null } & Reason);

export type CellDimensioning = (
  (Confirmed<CellLosses> & { /** When the capacity is varied. */ carrier?: CarrierChoice }) | Unconfirmed
) & {
  /** What the intervals do not allow for, in words for the user. */
  warnings: string[];
};

/** The share of the progress that is kept for simulating carriers. */
const CARRIERS_SHARE = 0.2;

function noneWideEnough(cell: Cell): CarrierChoice {
  const { bandwidth, prbs } = carriersLike(cell).at(-1)!;
  const family = `${cell.range} at ${cell.subcarrierSpacing / 1000} kHz`;
  return {
    narrowest: null,
    reason: `No single carrier of ${family} meets the goal. The widest, ${bandwidth} MHz, has ${prbs} PRBs.`,
  };
}

/** The demand is the same on every carrier, so the resource blocks decide. */
function carrierAtSameDemand(cell: Cell, { value, range }: Confirmed<CellLosses>): CarrierChoice {
  const narrowest = smallestCarrier(value, cell);
  if (!narrowest) return noneWideEnough(cell);
  return { narrowest, marginal: range.some((prbs) => smallestCarrier(prbs, cell) !== narrowest) };
}

/** At the same total power each carrier has a demand of its own, and is simulated with it. Yields the share done. */
function* carrierAtSamePower(
  cell: Cell,
  traffic: Traffic,
  mix: Mix,
  limits: Limit[],
  options: ConfirmOptions,
): Task<CarrierChoice, number> {
  const carriers = carriersLike(cell);
  const trials = new Trials({
    ...options,
    mix,
    simulatorAt: (index) => cellSimulator(cellAtBandwidth(cell, carriers[index].bandwidth), traffic),
  });
  let marginal = false;
  try {
    for (const [index, carrier] of carriers.entries()) {
      const { meetsGoal, significant } = yield* reporting(
        trials.decide(index, limits),
        () => index / carriers.length,
      );
      marginal ||= !significant;
      if (meetsGoal) return { narrowest: carrier, marginal };
    }
  } catch (error) {
    if (error instanceof Undecided) return { narrowest: null, ...reasonOf(mix, error.phrase) };
    // From some width on, the power may be spread too thin to cover anyone.
    if (!(error instanceof RelsError && error.field === 'radius')) throw error;
  }
  return noneWideEnough(cell);
}

/** `dimensionCell` as a task that reports its progress, and can run its streams elsewhere. */
export function* cellDimensioning(
  cell: Cell,
  traffic: Traffic,
  goal: CellGoal,
  advance?: ConfirmOptions['advance'],
): Task<CellDimensioning, ConfirmProgress<CellLosses>> {
  const mix = cellMix(cell, traffic, goal?.capacity);
  const { limits, seed, vary = 'capacity', service } = goal ?? {};
  const options = { seed, advance, unit: { name: 'PRBs', size: mix.unitsPerPrb } };
  const warnings = [shortLogWarning(cell, traffic.services)].filter((warning) => warning !== null);
  const byPower = vary === 'capacity' && cell.source === 'geometry' && cell.comparePower === 'total';
  const share = byPower ? 1 - CARRIERS_SHARE : 1;

  function simulatorAt(value: number): Simulator<CellEstimates> {
    if (vary === 'capacity') return cellSimulator(cell, traffic, value);
    // A traffic has its servers, arrival rates and sources where a mix has them.
    return cellSimulator(
      cell,
      setParameter(traffic as Traffic & Mix, { parameter: vary, service }, value),
      goal.capacity,
    );
  }

  let last!: ConfirmProgress<CellLosses>;
  const answer = yield* reporting(
    confirmation(mix, simulatorAt, { vary, service, limits }, options),
    (progress) => (last = { ...progress, done: share * progress.done }),
  );
  if (answer.value === null || vary !== 'capacity') return { ...answer, warnings };
  const carrier = byPower
    ? yield* reporting(carrierAtSamePower(cell, traffic, mix, limits, options), (done) => ({
        ...last,
        done: share + CARRIERS_SHARE * done,
      }))
    : carrierAtSameDemand(cell, answer);
  return { ...answer, carrier, warnings };
}

/**
 * The least capacity, the fewest servers or the most load or sources at which the simulated cell keeps each service within
 * its limits, beside the chain's estimate of it; or the reason why that cannot be confirmed.
 */
export function dimensionCell(cell: Cell, traffic: Traffic, goal: CellGoal): CellDimensioning {
  return finish(cellDimensioning(cell, traffic, goal));
}
