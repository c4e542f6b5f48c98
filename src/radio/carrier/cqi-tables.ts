import { quote } from '../../model/error.ts';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import type { FrequencyRange } from './carriers.ts';

export type CqiTable = 1 | 2 | 3;

/** CQI runs from 1 to this. CQI 0 means out of range. */
export const CQI_COUNT = 15;

/** Spectral efficiency in bit/s/Hz for CQI 1–15: 3GPP TS 38.214, Tables 5.2.2.1-2, -3 and -4. */
// prettier-ignore
export const CQI_TABLES: Record<CqiTable, { label: string; efficiencies: number[] }> = {
  1: {
    label: 'Table 1 (up to 64QAM)',
    efficiencies: [
      0.1523, 0.2344, 0.377, 0.6016, 0.877, 1.1758, 1.4766, 1.9141,
      2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547,
    ],
  },
  2: {
    label: 'Table 2 (up to 256QAM)',
    efficiencies: [
      0.1523, 0.377, 0.877, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223,
      3.9023, 4.5234, 5.1152, 5.5547, 6.2266, 6.9141, 7.4063,
    ],
  },
  3: {
    label: 'Table 3 (low spectral efficiency)',
    efficiencies: [
      0.0586, 0.0977, 0.1523, 0.2344, 0.377, 0.6016, 0.877, 1.1758,
      1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234,
    ],
  },
};

/** LTE has the first two tables, and not the third. */
export function cqiTablesOf(range: FrequencyRange): CqiTable[] {
  return range === 'LTE' ? [1, 2] : [1, 2, 3];
}

export const CQI_TABLE_RANGE: Range = { label: 'CQI table', min: 1, max: 3, integer: true };
export const CQI_COUNT_RANGE: Range = { label: 'Count', min: 0, max: 1e15 };

/** What is wrong with a list of counts or shares for CQI 1–15, or null if nothing is. */
export function weightsProblem(weights: unknown, noun: 'count' | 'share'): string | null {
  if (!Array.isArray(weights) || weights.length !== CQI_COUNT) {
    const given = Array.isArray(weights) ? weights.length : quote(weights);
    return `The CQI ${noun}s must be a list of 15 numbers, for CQI 1 to 15, not ${given}.`;
  }
  const wrong = weights.findIndex((weight) => !inRange(weight, CQI_COUNT_RANGE));
  if (wrong >= 0) {
    const allowed = describeRange({ ...CQI_COUNT_RANGE, label: `The ${noun} of CQI ${wrong + 1}` });
    return `${allowed}, not ${quote(weights[wrong])}.`;
  }
  return weights.some((weight) => weight > 0) ? null : `At least one of the CQI ${noun}s must be above 0.`;
}
