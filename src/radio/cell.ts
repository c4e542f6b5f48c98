import { quote } from '../model/error.ts';
import { describeRange, inRange, type Range } from '../model/system/range.ts';
import { carriersLike, findCarrier, FREQUENCY_RANGES, type FrequencyRange, spacingsOf } from './carriers.ts';
import { CELL_FIELD_NAMES, CELL_FIELDS, type CellField } from './cell-fields.ts';
import { CQI_TABLE_RANGE, type CqiTable, weightsProblem } from './cqi-tables.ts';

export * from './cell-fields.ts';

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
  /** Where the CQI distribution comes from. The other source's inputs are kept, but neither used nor checked. */
  source: 'geometry' | 'counts';
  /** Reports of CQI 1–15, on any scale. */
  counts: number[];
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

/** GHz. FR1 starts at 0.41, but the path-loss model only at 0.5. */
export const FREQUENCY_LIMITS: Record<FrequencyRange, Range> = {
  FR1: { label: 'Frequency in FR1', min: 0.5, max: 7.125 },
  FR2: { label: 'Frequency in FR2', min: 24.25, max: 52.6 },
};

function oneOf(values: number[]): string {
  return `${values.slice(0, -1).join(', ')} or ${values.at(-1)}`;
}

function rangeProblems(cell: Cell, field: keyof Cell, range: Range, unit = ''): CellProblem[] {
  if (inRange(cell[field], range)) return [];
  return [{ field, message: `${describeRange(range)}${unit && ` ${unit}`}, not ${quote(cell[field])}.` }];
}

function carrierProblems(cell: Cell): CellProblem[] {
  const { range, bandwidth, subcarrierSpacing } = cell;
  if (!FREQUENCY_RANGES.includes(range)) {
    return [{ field: 'range', message: `Frequency range must be “FR1” or “FR2”, not ${quote(range)}.` }];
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

/** The typed numbers that matter for the cell's source of channel quality. */
export function fieldsInUse({ source }: Cell): CellField[] {
  return CELL_FIELD_NAMES.filter((field) => source === 'geometry' || CELL_FIELDS[field].group === 'service');
}

function numberProblems(cell: Cell): CellProblem[] {
  return fieldsInUse(cell).flatMap((field) => {
    const info = CELL_FIELDS[field];
    const byRange = field === 'frequency' && FREQUENCY_RANGES.includes(cell.range);
    return rangeProblems(cell, field, byRange ? FREQUENCY_LIMITS[cell.range] : info, info.unit);
  });
}

/** A phone above head height is possible: nobody blocks it. */
function heightProblems(cell: Cell): CellProblem[] {
  const valid = (field: CellField): boolean => inRange(cell[field], CELL_FIELDS[field]);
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
  if (cell.source === 'geometry') return heightProblems(cell);
  if (cell.source !== 'counts') {
    return [
      { field: 'source', message: `CQI source must be “geometry” or “counts”, not ${quote(cell.source)}.` },
    ];
  }
  const message = weightsProblem(cell.counts, 'count');
  return message ? [{ field: 'counts', message }] : [];
}

/**
 * Everything impossible about the inputs, at most one problem a field.
 * That no user is in coverage shows only in the quadrature, so `buildCell` alone reports it.
 */
export function cellProblems(cell: Cell): CellProblem[] {
  return [
    ...carrierProblems(cell),
    ...rangeProblems(cell, 'cqiTable', CQI_TABLE_RANGE),
    ...numberProblems(cell),
    ...sourceProblems(cell),
  ];
}
