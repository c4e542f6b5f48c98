import { checkObject, quote, RelsError } from '../model/error.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import {
  carriersLike,
  findCarrier,
  FREQUENCY_RANGES,
  type FrequencyRange,
  spacingsOf,
} from './carrier/carriers.ts';
import { CELL_FIELD_NAMES, CELL_RANGES, type CellField, INDOOR_SHARE_RANGE } from './cell-ranges.ts';
import { type LogEntry, logProblem } from './channel/cqi-log.ts';
import { CQI_TABLE_RANGE, type CqiTable, cqiTablesOf, weightsProblem } from './carrier/cqi-tables.ts';
import { type Environment, ENVIRONMENT_NAMES, type Wall, WALL_NAMES } from './channel/environments.ts';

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
  source: 'geometry' | 'counts' | 'log';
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

function oneOf(values: (number | string)[]): string {
  return [values.slice(0, -1).join(', '), values.at(-1)].filter(Boolean).join(' or ');
}

function rangeProblems(cell: Cell, field: keyof Cell, range: Range, unit = ''): CellProblem[] {
  if (inRange(cell[field], range)) return [];
  return [{ field, message: `${describeRange(range)}${unit && ` ${unit}`}, not ${quote(cell[field])}.` }];
}

function carrierProblems(cell: Cell): CellProblem[] {
  const { range, bandwidth, subcarrierSpacing } = cell;
  if (!FREQUENCY_RANGES.includes(range)) {
    return [
      {
        field: 'range',
        message: `Frequency range must be ${oneOf(FREQUENCY_RANGES.map(quote))}, not ${quote(range)}.`,
      },
    ];
  }
  if (findCarrier(cell)) return [];
  const bandwidths = carriersLike(cell).map((carrier) => carrier.bandwidth);
  if (bandwidths.length === 0) {
    const allowed = `Subcarrier spacing in ${range} must be ${oneOf(spacingsOf(range))} Hz`;
    return [{ field: 'subcarrierSpacing', message: `${allowed}, not ${quote(subcarrierSpacing)}.` }];
  }
  const allowed = `Bandwidth in ${range} at ${subcarrierSpacing / 1000} kHz must be ${oneOf(bandwidths)} MHz`;
  return [{ field: 'bandwidth', message: `${allowed}, not ${quote(bandwidth)}.` }];
}

function cqiTableProblems(cell: Cell): CellProblem[] {
  const label = cell.range === 'LTE' ? 'CQI table in LTE' : CQI_TABLE_RANGE.label;
  return rangeProblems(cell, 'cqiTable', { ...CQI_TABLE_RANGE, label, max: cqiTablesOf(cell.range).length });
}

/** The typed numbers that matter for the cell's source of channel quality. */
export function fieldsInUse({ source }: Pick<Cell, 'source'>): CellField[] {
  return source === 'geometry' ? CELL_FIELD_NAMES : ['bitrate', 'layers', 'usableShare'];
}

function numberProblems(cell: Cell): CellProblem[] {
  return fieldsInUse(cell).flatMap((field) => {
    const range = CELL_RANGES[field];
    const byRange = field === 'frequency' && FREQUENCY_RANGES.includes(cell.range);
    return rangeProblems(cell, field, byRange ? FREQUENCY_LIMITS[cell.range] : range, range.unit);
  });
}

/** Leaving the field out is no problem. */
function choiceProblems(cell: Cell, field: keyof Cell, label: string, choices: unknown[]): CellProblem[] {
  if (cell[field] === undefined || choices.includes(cell[field])) return [];
  return [{ field, message: `${label} must be ${oneOf(choices.map(quote))}, not ${quote(cell[field])}.` }];
}

/** A phone above head height is possible: nobody blocks it. */
function heightProblems(cell: Cell): CellProblem[] {
  const valid = (field: CellField): boolean => inRange(cell[field], CELL_RANGES[field]);
  if (!valid('antennaHeight')) return [];
  if (valid('personHeight') && cell.antennaHeight <= cell.personHeight) {
    const message = `The antenna must be above head height (${cell.personHeight} m), not at ${cell.antennaHeight} m.`;
    return [{ field: 'antennaHeight', message }];
  }
  if (valid('phoneHeight') && cell.antennaHeight <= cell.phoneHeight) {
    const message = `The antenna must be above the phone (${cell.phoneHeight} m), not at ${cell.antennaHeight} m.`;
    return [{ field: 'antennaHeight', message }];
  }
  return [];
}

function sourceProblems(cell: Cell): CellProblem[] {
  const listed = (field: keyof Cell, message: string | null): CellProblem[] =>
    message ? [{ field, message }] : [];
  switch (cell.source) {
    case 'geometry':
      return [
        ...heightProblems(cell),
        ...choiceProblems(cell, 'environment', 'Environment', ENVIRONMENT_NAMES),
        ...choiceProblems(cell, 'wall', 'Wall', WALL_NAMES),
        ...choiceProblems(cell, 'comparePower', 'The power kept when carriers are compared', POWER_RULES),
        ...(cell.indoorShare === undefined ? [] : rangeProblems(cell, 'indoorShare', INDOOR_SHARE_RANGE)),
      ];
    case 'counts':
      return listed('counts', weightsProblem(cell.counts, 'count'));
    case 'log':
      return listed('log', logProblem(cell.log));
    default:
      return listed('source', `CQI source must be “log”, “geometry” or “counts”, not ${quote(cell.source)}.`);
  }
}

/**
 * Everything impossible about the inputs, at most one problem a field.
 * That no user is in coverage shows only in the quadrature, so `buildCell` alone reports it.
 */
export function cellProblems(cell: Cell): CellProblem[] {
  return [
    ...carrierProblems(cell),
    ...cqiTableProblems(cell),
    ...choiceProblems(cell, 'timeSharing', 'Sharing in time', [true, false]),
    ...numberProblems(cell),
    ...sourceProblems(cell),
  ];
}

/** Throws a RelsError on the first field with a problem. */
export function checkCell(cell: Cell): void {
  checkObject('cell', cell);
  const [problem] = cellProblems(cell);
  if (problem) throw new RelsError(problem.field, problem.message);
}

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
