import { sum, sumOf } from '../model/numerics/sums.ts';
import { type Demand, type DemandEntry, UNITS_RANGE } from '../model/system/demand.ts';
import { type Mix, offeredErlangs } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { findCarrier } from './carrier/carriers.ts';
import { checkCell, checkedCapacity } from './cell-checks.ts';
import type { Cell } from './cell.ts';
import {
  type Channel,
  measuredModes,
  partsPerPrb,
  peakSignalRate,
  prbsByMode,
  unitsByMode,
} from './channel/channel.ts';
import { CQI_COUNT } from './carrier/cqi-tables.ts';
import { demandOf } from './carrier/cqi.ts';
import { geometryChannel } from './channel/geometry.ts';
import { logChannel } from './channel/log-channel.ts';
import type { Traffic } from './traffic/traffic.ts';

export interface BuiltCell {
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
  /** People who cross a user's path in a second, averaged over the disc. Null unless the source is geometry. */
  crossingRate: number | null;
  /** The shares of sessions that start at CQI 1–15. */
  cqiShares: number[];
  /** The resource blocks that a session needs at CQI 1–15, on all the layers. Not whole if they are shared. */
  prbsByCqi: number[];
  /** The share of all users below CQI 1 when nobody blocks them. It is 0 with counts and logs. */
  outOfCoverage: number;
}

/** The capacity, the guards and the demands are in units, of which `unitsPerPrb` make a resource block. */
export interface CellMix extends Mix {
  unitsPerPrb: number;
}

/** The chain's choices of units to a shared block, the finest first. Each unit is a whole number of twentieths. */
const UNITS_PER_PRB = [20, 10, 5, 4, 2];
/** The chain's cost grows with the load in units. This much more than in whole blocks lets calls count exactly. */
const EXTRA_LOAD = 1.1;
/** A search for the capacity needs room above the load, as a multiple of it. */
const SEARCH_ROOM = 2;

function channelOf(cell: Cell): Channel {
  if (cell.source === 'geometry') return geometryChannel(cell);
  if (cell.source === 'log') return logChannel(cell, cell.log!);
  const total = sum(cell.counts);
  const shares = cell.counts.map((count) => count / total);
  return { modes: measuredModes(cell), shares, falls: null, outOfCoverage: 0, crossingRate: null };
}

/** The mean resource blocks of a session as it starts, if blocks are whole and if they are shared in time. */
function meanNeeds(
  cell: Cell,
  { modes, shares }: Channel,
  bitrate: number,
): { whole: number; shared: number } {
  const mean = (timeSharing: boolean): number =>
    sumOf(prbsByMode({ ...cell, timeSharing }, modes, bitrate), (prbs, mode) => prbs * shares[mode]);
  return { whole: mean(false), shared: mean(true) };
}

/**
 * The share that whole resource blocks add to a session's mean need, over blocks shared in time: 0.2 is a fifth
 * more. It is 0 for a cell that shares them. Throws a RelsError as `buildCell` does.
 */
export function roundingExcess(cell: Cell, bitrate: number): number {
  checkCell({ ...cell, bitrate });
  if (cell.timeSharing) return 0;
  const { whole, shared } = meanNeeds(cell, channelOf(cell), bitrate);
  return whole / shared - 1;
}

/** The finest unit in which the chain has about as much to count as without sharing, and stays within its limit. */
function chainUnits(
  cell: Cell,
  channel: Channel,
  offered: { bitrate: number; erlangs: number }[],
  prbs: number,
): number {
  if (!cell.timeSharing) return 1;
  const needs = offered.map(({ bitrate }) => meanNeeds(cell, channel, bitrate));
  const load = (kind: 'whole' | 'shared'): number =>
    sumOf(offered, ({ erlangs }, k) => erlangs * needs[k][kind]);
  const most = Math.min(
    (EXTRA_LOAD * load('whole')) / load('shared'),
    PARAMETER_RANGES.capacity.max / Math.max(prbs, SEARCH_ROOM * load('shared')),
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
  bitrate: number,
  unitsPerPrb: number,
): Pick<BuiltCell, 'demand' | 'signalRate'> {
  const sizes = unitsByMode(cell, channel.modes, bitrate).map(
    (parts) => (parts * unitsPerPrb) / partsPerPrb(cell),
  );
  const drawn = inWholeUnits(sizes, channel.shares);
  return { demand: demandOf(drawn), signalRate: peakSignalRate(channel, sizes, drawn) };
}

/** The model's inputs for a cell. Throws a RelsError on the first field with a problem. */
export function buildCell(cell: Cell): BuiltCell {
  checkCell(cell);
  const { bitrate } = cell;
  const channel = channelOf(cell);
  const { modes, shares, crossingRate, outOfCoverage } = channel;
  const { prbs } = findCarrier(cell)!;
  const unitsPerPrb = chainUnits(cell, channel, [{ bitrate, erlangs: 1 }], prbs);
  const cqiShares = Array<number>(CQI_COUNT).fill(0);
  modes.forEach(({ cqi }, mode) => (cqiShares[cqi - 1] += shares[mode]));
  const { entries } = demandOf(
    prbsByMode(cell, modes, bitrate).map((units, mode) => ({ units, probability: shares[mode] })),
  );
  return {
    unitsPerPrb,
    capacity: prbs * unitsPerPrb,
    ...redrawnSession(cell, channel, bitrate, unitsPerPrb),
    demandInPrbs: entries.map(({ units, probability }) => ({ prbs: units, probability })),
    crossingRate,
    cqiShares,
    prbsByCqi: prbsByMode(cell, measuredModes(cell), bitrate),
    outOfCoverage,
  };
}

/** A service with its guard in units. Whatever else it carries is kept. */
export function guardInUnits<S extends { guard?: number }>(service: S, unitsPerPrb: number): S {
  if (!service.guard) return service;
  return { ...service, guard: Math.min(service.guard * unitsPerPrb, PARAMETER_RANGES.guard.max) };
}

/** A valid cell with `prbs` resource blocks, as a mix of sessions that redraw. */
export function mixInUnits(
  cell: Cell,
  { servers, services }: Traffic,
  prbs: number,
  unitsPerPrb: number,
  channel = channelOf(cell),
): CellMix {
  return {
    unitsPerPrb,
    servers,
    capacity: prbs * unitsPerPrb,
    services: services.map(({ bitrate, ...service }) => {
      const { demand, signalRate } = redrawnSession(cell, channel, bitrate, unitsPerPrb);
      return {
        ...guardInUnits(service, unitsPerPrb),
        signalRate: signalRate ?? service.signalRate ?? 0,
        demand,
      };
    }),
  };
}

/**
 * The mix by which the chain estimates a cell: a demand and a γ for each service's bitrate. The capacity is the
 * carrier's, unless one is given in whole resource blocks.
 */
export function cellMix(cell: Cell, traffic: Traffic, capacity?: number): CellMix {
  const prbs = checkedCapacity(cell, traffic, capacity);
  const channel = channelOf(cell);
  const offered = traffic.services.map((service) => ({
    bitrate: service.bitrate,
    erlangs: offeredErlangs([service]),
  }));
  return mixInUnits(cell, traffic, prbs, chainUnits(cell, channel, offered, prbs), channel);
}
