import type { Range } from '../model/system/range.ts';
import type { FrequencyRange } from './carrier/carriers.ts';
import type { CqiTable } from './carrier/cqi-tables.ts';
import type { CellField } from './cell-ranges.ts';
import type { LogEntry } from './channel/cqi-log.ts';
import type { Environment, Wall } from './channel/environments.ts';

export type Source = 'geometry' | 'counts' | 'log';

export type Layout = 'alone' | 'network';
export const LAYOUTS: Layout[] = ['alone', 'network'];

/** What stays the same when carriers are compared: the power in each hertz, or over the whole carrier. */
export type PowerRule = 'density' | 'total';
export const POWER_RULES: PowerRule[] = ['density', 'total'];

/**
 * Every input of the cell builder. The numbers are in the units of `CELL_FIELDS`: the bitrate in Mbit/s, the
 * frequency in GHz, lengths in metres. Links store these names and units, so they must not change.
 */
export interface Cell extends Record<CellField, number> {
  range: FrequencyRange;
  /** MHz. */
  bandwidth: number;
  /** Hz. */
  subcarrierSpacing: number;
  cqiTable: CqiTable;
  /** Where the CQI distribution comes from. The other sources' inputs are kept, but neither used nor checked. */
  source: Source;
  /** Reports of CQI 1–15, on any scale. */
  counts: number[];
  /** For rank 1, 2, …: the reports of CQI 1–15. They stand in for `counts` and the cell's layers. */
  countsByRank?: number[][];
  /** A measured CQI over time. The source “log” needs it. */
  log?: LogEntry[];
  /** “UMi” if left out. */
  environment?: Environment;
  /** The share of users behind a wall. 0 if left out. */
  indoorShare?: number;
  /** The wall that they are behind. “low-loss” if left out. */
  wall?: Wall;
  /** Whether sessions share a resource block in time, in twentieths. If left out, each holds whole blocks. */
  timeSharing?: boolean;
  /** “density” if left out. “total” holds only where noise, not interference, is the limit. */
  comparePower?: PowerRule;
  /** In a “network” the cell is one sector of 19 sites with three each. “alone” if left out. */
  layout?: Layout;
  /** The share of their resource blocks that the other sectors use. If left out, they are as busy as this cell. */
  neighbourLoad?: number;
  /** Degrees below the horizon of a fixed antenna in a network. If left out, the beam follows the user. */
  downtilt?: number;
  /** dB of the two antennas' gains that come from their aiming at each other, which interference lacks. 0 if left out. */
  beamGain?: number;
  /** The largest loss in dB at which the phone is still heard. No limit if left out. */
  uplinkLimit?: number;
  /** Whether a user in a network also has the strongest sector of another site. */
  secondLink?: boolean;
}

export interface CellProblem {
  field: keyof Cell;
  message: string;
}

/** An illustrative 100 MHz mid-band cell. */
export const DEFAULT_CELL: Cell = {
  range: 'FR1',
  bandwidth: 100,
  subcarrierSpacing: 30_000,
  bitrate: 2,
  layers: 1,
  usableShare: 0.65,
  cqiTable: 2,
  source: 'geometry',
  counts: [30, 55, 70, 80, 90, 95, 100, 95, 90, 80, 65, 50, 40, 30, 30],
  radius: 400,
  frequency: 3.5,
  antennaHeight: 10,
  phoneHeight: 1.5,
  transmitPower: 44,
  antennaGain: 17,
  phoneGain: 0,
  otherLosses: 10,
  noiseFigure: 9,
  snrGap: 8.2,
  crowdDensity: 0.01,
  walkingSpeed: 1,
  personHeight: 1.7,
  blockageDuration: 0.5,
  blockageLoss: 5,
};

/** GHz. FR1 and LTE start at 0.41, but the path-loss model only at 0.5. */
export const FREQUENCY_LIMITS: Record<FrequencyRange, Range> = {
  FR1: { label: 'Frequency in FR1', min: 0.5, max: 7.125 },
  FR2: { label: 'Frequency in FR2', min: 24.25, max: 52.6 },
  LTE: { label: 'Frequency in LTE', min: 0.5, max: 5.925 },
};

/**
 * The cell on a carrier of another bandwidth. At the same power density the SNR stays, and so does the demand.
 * A measured CQI stays under either rule.
 */
export function cellAtBandwidth(cell: Cell, bandwidth: number): Cell {
  if (cell.source !== 'geometry' || cell.comparePower === 'total') return { ...cell, bandwidth };
  return {
    ...cell,
    bandwidth,
    transmitPower: cell.transmitPower + 10 * Math.log10(bandwidth / cell.bandwidth),
  };
}
