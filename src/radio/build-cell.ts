import { RelsError } from '../model/error.ts';
import { sumOf } from '../model/numerics/sums.ts';
import { type Demand, type DemandEntry, UNITS_RANGE } from '../model/system/demand.ts';
import { type Mix, offeredErlangs } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { type Warned, withWarnings } from '../model/system/slips.ts';
import { findCarrier } from './carrier/carriers.ts';
import { demandOf } from './carrier/cqi.ts';
import { checkCell, checkedCapacity, checkModelled } from './cell-checks.ts';
import { inputWarnings, resultWarnings } from './cell-warnings.ts';
import type { Cell } from './cell.ts';
import { channelOf, sinrPercentiles } from './channel/channel-of.ts';
import {
  type Channel,
  checkCoverage,
  cqiSharesOf,
  demandInPrbs,
  meanPrbs,
  peakSignalRate,
} from './channel/channel.ts';
import { partsPerPrb, prbsOnAllLayers, type Session, unitsByMode } from './channel/modes.ts';
import { FINAL_SAMPLE, type Sample } from './channel/sample.ts';
import { hasSolvedLoad, usesField } from './inputs.ts';
import { loadedCell, type LoadedCell } from './traffic/loaded-cell.ts';
import type { Traffic, TrafficService } from './traffic/traffic.ts';

export interface BuiltCell extends Warned {
  /** How many of the model's units make a resource block. It is 1 unless blocks are shared in time. */
  unitsPerPrb: number;
  /** R: the carrier's resource blocks, in units. */
  capacity: number;
  /** In units, of a session as it starts. */
  demand: Demand;
  /** The same in resource blocks, as the cell itself counts it: in twentieths if they are shared. Sizes rise. */
  demandInPrbs: { prbs: number; probability: number }[];
  /** γ per second, by the peak rule. Null when the CQI distribution comes from counts, which say nothing about it. */
  signalRate: number | null;
  /** People who cross a user's path in a second, averaged over the users. Null unless the source is geometry. */
  crossingRate: number | null;
  /** The shares of sessions that start at CQI 1–15. */
  cqiShares: number[];
  /** The resource blocks that a session needs at CQI 1–15, on all the layers. Not whole if they are shared. */
  prbsByCqi: number[];
  /** The share of all users without a link when nobody blocks them. It is 0 with counts and logs. */
  outOfCoverage: number;
  /** From geometry: 101 values in dB, of all users on a clear path. Index p is the p-th percentile. */
  sinrPercentiles?: number[];
}

/** The capacity, the guards and the demands are in units, of which `unitsPerPrb` make a resource block. */
export interface CellMix extends Mix, Warned {
  unitsPerPrb: number;
}

/** The chain's choices of units to a shared block, the finest first. Each unit is a whole number of twentieths. */
const UNITS_PER_PRB = [20, 10, 5, 4, 2];
/** The chain's cost grows with the load in units. This much more than in whole blocks lets calls count exactly. */
const EXTRA_LOAD = 1.1;
/** A search for the capacity needs room above the load, as a multiple of it. */
const SEARCH_ROOM = 2;

/** The finest unit in which the chain has about as much to count as without sharing, and stays within its limit. */
function chainUnits(
  cell: Cell,
  channel: Channel,
  offered: (Session & { erlangs: number })[],
  prbs: number,
): number {
  if (!cell.timeSharing) return 1;
  const [whole, shared] = [false, true].map((timeSharing) =>
    sumOf(offered, (session) => session.erlangs * meanPrbs({ ...cell, timeSharing }, channel, session)),
  );
  const most = Math.min(
    (EXTRA_LOAD * whole) / shared,
    PARAMETER_RANGES.capacity.max / Math.max(prbs, SEARCH_ROOM * shared),
  );
  return UNITS_PER_PRB.find((units) => units <= most) ?? 1;
}

/** A size between two whole units is split between them so that the mean stays. Sizes fall along the result. */
function inWholeUnits(sizes: number[], shares: number[]): DemandEntry[] {
  const entries = sizes.flatMap((size, mode) => {
    const units = Math.min(Math.floor(size), UNITS_RANGE.max - 1);
    const above = size % 1;
    const lower = { units, probability: shares[mode] * (1 - above) };
    return above > 0 ? [{ units: units + 1, probability: shares[mode] * above }, lower] : [lower];
  });
  return entries.sort((a, b) => b.units - a.units);
}

function redrawnSession(
  cell: Cell,
  channel: Channel,
  session: Session,
  unitsPerPrb: number,
): Pick<BuiltCell, 'demand' | 'signalRate'> {
  const sizes = unitsByMode(cell, channel.modes, session).map(
    (parts) => (parts * unitsPerPrb) / partsPerPrb(cell),
  );
  const drawn = inWholeUnits(sizes, channel.shares);
  return { demand: demandOf(drawn), signalRate: peakSignalRate(channel, sizes, drawn) };
}

/** The model's inputs for a cell. Throws a RelsError on the first field with a problem. */
export function buildCell(cell: Cell): BuiltCell {
  checkCell(cell);
  if (hasSolvedLoad(cell)) {
    throw new RelsError(
      'neighbourLoad',
      'Without traffic, the neighbours cannot be as busy as this cell. Give “neighbourLoad”, from 0 to 1, or call cellMix or simulateCell.',
    );
  }
  const firstLink = { ...cell, secondLink: undefined };
  const channel = channelOf(firstLink, FINAL_SAMPLE);
  checkCoverage(channel, cell);
  const session = { bitrate: cell.bitrate };
  const { prbs } = findCarrier(cell)!;
  const unitsPerPrb = chainUnits(cell, channel, [{ ...session, erlangs: 1 }], prbs);
  const built = {
    unitsPerPrb,
    capacity: prbs * unitsPerPrb,
    ...redrawnSession(cell, channel, session, unitsPerPrb),
    demandInPrbs: demandInPrbs(cell, channel, session),
    crossingRate: channel.crossingRate,
    cqiShares: cqiSharesOf(channel),
    prbsByCqi: prbsOnAllLayers(cell, session),
    outOfCoverage: channel.outOfCoverage,
    ...sinrPercentiles(firstLink, FINAL_SAMPLE),
  };
  const warnings = inputWarnings(cell);
  if (cell.secondLink && usesField(cell, 'secondLink'))
    warnings.push(
      'These figures are those of the first link. Only simulateCell and dimensionCell follow “secondLink”.',
    );
  return withWarnings(built, warnings);
}

function without<Whole extends object, Field extends keyof Whole>(
  whole: Whole,
  fields: Field[],
): Omit<Whole, Field> {
  const rest = { ...whole };
  for (const field of fields) Reflect.deleteProperty(rest, field);
  return rest;
}

/** A service without the fields that its demand takes in, and with its guard in units. Whatever else it carries is kept. */
export function serviceInUnits(
  service: TrafficService,
  unitsPerPrb: number,
): Omit<TrafficService, keyof Session> {
  const rest = without(service, ['bitrate', 'maxPrbs']);
  if (!rest.guard) return rest;
  return { ...rest, guard: Math.min(rest.guard * unitsPerPrb, PARAMETER_RANGES.guard.max) };
}

/** A cell that covers somebody, as a mix of sessions that redraw. They meet no outage. */
export function mixInUnits({ cell, traffic, prbs, channel }: LoadedCell, unitsPerPrb: number): CellMix {
  return {
    unitsPerPrb,
    servers: traffic.servers,
    capacity: prbs * unitsPerPrb,
    services: traffic.services.map((service) => {
      const { demand, signalRate } = redrawnSession(cell, channel, service, unitsPerPrb);
      return {
        ...without(serviceInUnits(service, unitsPerPrb), ['outageTolerance']),
        signalRate: signalRate ?? service.signalRate ?? 0,
        demand,
      };
    }),
  };
}

/** `cellMix` for any cell: it leaves out what is simulated only, and says nothing of it. */
export function chainMix(cell: Cell, traffic: Traffic, capacity?: number, sample?: Sample): CellMix {
  checkedCapacity(cell, traffic, capacity);
  const loaded = loadedCell({ ...cell, secondLink: undefined }, traffic, capacity, sample);
  checkCoverage(loaded.channel, cell);
  const offered = loaded.traffic.services.map((service) => ({
    ...service,
    erlangs: offeredErlangs([service]),
  }));
  return mixInUnits(loaded, chainUnits(cell, loaded.channel, offered, loaded.prbs));
}

/**
 * The mix by which the chain estimates a cell: a demand and a γ for each service's bitrate. The capacity is the
 * carrier's, unless one is given in whole resource blocks. Neighbours keep the load that they have with this traffic
 * and capacity.
 */
export function cellMix(cell: Cell, traffic: Traffic, capacity?: number): CellMix {
  const mix = chainMix(cell, traffic, capacity);
  checkModelled('chain', cell, traffic);
  return withWarnings(mix, resultWarnings(cell, traffic, capacity));
}
