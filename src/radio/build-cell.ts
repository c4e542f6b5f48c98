import { checkObject } from '../model/error.ts';
import { sum } from '../model/numerics/sums.ts';
import type { Demand } from '../model/system/demand.ts';
import { checkParameter, type Mix } from '../model/system/mix.ts';
import { findCarrier } from './carrier/carriers.ts';
import { type Cell, checkCell } from './cell.ts';
import { type Channel, measuredModes, peakSignalRate, prbsByMode } from './channel/channel.ts';
import { CQI_COUNT } from './carrier/cqi-tables.ts';
import { demandOf } from './carrier/cqi.ts';
import { geometryChannel } from './channel/geometry.ts';
import { logChannel } from './channel/log-channel.ts';
import { checkTraffic, type Traffic } from './traffic/traffic.ts';

export interface BuiltCell {
  /** How many of the model's units make a resource block. */
  unitsPerPrb: number;
  /** R: the carrier's resource blocks. */
  capacity: number;
  /** In resource blocks, of a session as it starts. */
  demand: Demand;
  /** γ per second, by the peak rule. Null when the CQI distribution comes from counts, which say nothing about it. */
  signalRate: number | null;
  /** People who cross a user's path in a second, averaged over the disc. Null unless the source is geometry. */
  crossingRate: number | null;
  /** The shares of sessions that start at CQI 1–15. */
  cqiShares: number[];
  /** The resource blocks that a session needs at CQI 1–15, on all the layers. */
  prbsByCqi: number[];
  /** The share of all users below CQI 1 when nobody blocks them. It is 0 with counts and logs. */
  outOfCoverage: number;
}

/** The capacity, the guards and the demands are in units, of which `unitsPerPrb` make a resource block. */
export interface CellMix extends Mix {
  unitsPerPrb: number;
}

function channelOf(cell: Cell): Channel {
  if (cell.source === 'geometry') return geometryChannel(cell);
  if (cell.source === 'log') return logChannel(cell, cell.log!);
  const total = sum(cell.counts);
  const shares = cell.counts.map((count) => count / total);
  return { modes: measuredModes(cell), shares, falls: null, outOfCoverage: 0, crossingRate: null };
}

/** The model's inputs for a 5G NR cell. Throws a RelsError on the first field with a problem. */
export function buildCell(cell: Cell): BuiltCell {
  checkCell(cell);
  const channel = channelOf(cell);
  const { modes, shares, crossingRate, outOfCoverage } = channel;
  const prbs = prbsByMode(cell, modes, cell.bitrate);
  const cqiShares = Array<number>(CQI_COUNT).fill(0);
  modes.forEach(({ cqi }, mode) => (cqiShares[cqi - 1] += shares[mode]));
  return {
    unitsPerPrb: 1,
    capacity: findCarrier(cell)!.prbs,
    demand: demandOf(prbs, shares),
    signalRate: peakSignalRate(channel, prbs),
    crossingRate,
    cqiShares,
    prbsByCqi: prbsByMode(cell, measuredModes(cell), cell.bitrate),
    outOfCoverage,
  };
}

/** Checks a cell with its traffic, and gives the resource blocks in use: the carrier's, unless a capacity is given. */
export function checkedCapacity(cell: Cell, traffic: Traffic, capacity?: number): number {
  checkObject('cell', cell);
  checkTraffic(traffic);
  if (capacity !== undefined) checkParameter('capacity', capacity);
  checkCell({ ...cell, bitrate: traffic.services[0].bitrate });
  return capacity ?? findCarrier(cell)!.prbs;
}

/**
 * The mix by which the chain estimates a cell: a demand and a γ for each service's bitrate. The capacity is the
 * carrier's, unless one is given.
 */
export function cellMix(cell: Cell, traffic: Traffic, capacity?: number): CellMix {
  const prbs = checkedCapacity(cell, traffic, capacity);
  const channel = channelOf(cell);
  return {
    unitsPerPrb: 1,
    servers: traffic.servers,
    capacity: prbs,
    services: traffic.services.map(({ bitrate, signalRate = 0, ...service }) => {
      const prbs = prbsByMode(cell, channel.modes, bitrate);
      return {
        ...service,
        signalRate: peakSignalRate(channel, prbs) ?? signalRate,
        demand: demandOf(prbs, channel.shares),
      };
    }),
  };
}

/** What every cell assumes, for the user to read. */
export const CELL_ASSUMPTIONS: string[] = [
  'A session holds whole resource blocks, enough for its bitrate at its CQI. When the CQI changes it asks for its new number, and is terminated if they do not fit.',
  'Only users with a link, at CQI 1 or above, start sessions. Blocking and termination leave the others out.',
  'The estimate redraws a session’s CQI from the whole cell at each signal.',
];

const OUTAGE =
  'A session that falls below CQI 1 is in outage: it holds no resource blocks, and asks again when the link is back.';

/** What a channel derived from geometry assumes besides. */
export const GEOMETRY_ASSUMPTIONS: string[] = [
  'Users are spread evenly over a disc and stay where they are; those nearer than 10 m count as 10 m away.',
  'Path loss, line of sight, shadowing and the low-loss wall follow 3GPP TR 38.901.',
  'The downlink is limited by noise. Interference counts only as a margin in the other losses.',
  'A CQI needs the Shannon SNR for its efficiency plus the SNR gap. Layers share the power, and each user takes the number that is fastest.',
  'People block each path independently of the others, indoors too, at a rate that grows with its length.',
  OUTAGE,
];

/** What a channel from a log assumes besides. */
export const LOG_ASSUMPTIONS: string[] = [
  'The log speaks for every user. Each session replays it from a random moment, and from its beginning when it ends.',
  'A reported CQI holds for all the layers.',
  OUTAGE,
];
