import { quote, RelsError } from '../model/error.ts';
import type { Demand } from '../model/system/demand.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { findCarrier } from './carriers.ts';
import { type Cell, cellProblems } from './cell.ts';
import { demandFromCqi, prbsByCqi } from './cqi.ts';
import { coverageOf } from './geometry.ts';

export interface BuiltCell {
  /** R: the carrier's resource blocks. */
  capacity: number;
  /** In resource blocks, of the users in coverage. */
  demand: Demand;
  /** γ per second. Null when the CQI distribution comes from counts, which say nothing about it. */
  signalRate: number | null;
  /** The shares of the users in coverage at CQI 1–15. */
  cqiShares: number[];
  /** The resource blocks that a session needs at CQI 1–15. */
  prbsByCqi: number[];
  /** The share of all users below CQI 1. It is 0 with counts, which start at CQI 1. */
  outOfCoverage: number;
}

/** What every built cell assumes, for the user to read. */
export const CELL_ASSUMPTIONS: string[] = [
  'A session holds whole resource blocks, enough for its bitrate at its CQI, until it ends or gets a signal.',
  'At each signal a session draws a new CQI from the whole cell’s distribution, whatever it had before.',
  'Users below CQI 1 are out of coverage. Blocking and termination leave them out.',
];

/** What a CQI distribution derived from geometry assumes besides. */
export const GEOMETRY_ASSUMPTIONS: string[] = [
  'Users are outdoors and spread evenly over a disc; those nearer than 10 m count as 10 m away.',
  'Path loss, line of sight and shadowing follow the urban micro model of 3GPP TR 38.901.',
  'The downlink is limited by noise. Interference counts only as a margin in the other losses.',
  'A CQI needs the Shannon SNR for its efficiency plus the SNR gap. More layers cost no SNR.',
  'Each person who crosses the path is one signal. Their rate, per second, is averaged over the disc.',
];

/** Shadowing has no bound, so coverage is never exactly zero. Below this share only its far tail is left. */
const MIN_COVERAGE = 1e-3;

function channelOf(cell: Cell): { shares: number[]; outOfCoverage: number; signalRate: number | null } {
  if (cell.source === 'counts') return { shares: cell.counts, outOfCoverage: 0, signalRate: null };
  const coverage = coverageOf(cell);
  if (1 - coverage.outOfCoverage < MIN_COVERAGE) {
    throw new RelsError(
      'radius',
      'No user is in coverage: fewer than 1 in 1,000 reach CQI 1. ' +
        'Shrink the cell radius, raise the power or the gains, or lower the losses.',
    );
  }
  // A rate below the least that a system accepts is no signals at all.
  return coverage.signalRate < PARAMETER_RANGES.signalRate.min ? { ...coverage, signalRate: 0 } : coverage;
}

/** The model's inputs for a 5G NR cell. Throws a RelsError on the first field with a problem. */
export function buildCell(cell: Cell): BuiltCell {
  if (typeof cell !== 'object' || cell === null) {
    throw new RelsError('cell', `The cell must be an object, not ${quote(cell)}.`);
  }
  const [problem] = cellProblems(cell);
  if (problem) throw new RelsError(problem.field, problem.message);

  const { shares, outOfCoverage, signalRate } = channelOf(cell);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const service = { ...cell, bitrate: cell.bitrate * 1e6 };
  return {
    capacity: findCarrier(cell)!.prbs,
    demand: demandFromCqi({ ...service, shares }),
    signalRate,
    cqiShares: shares.map((share) => share / total),
    prbsByCqi: prbsByCqi(service),
    outOfCoverage,
  };
}
