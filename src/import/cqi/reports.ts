// Each row of a log is a report, has none, or is garbled.
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { type Column, fault } from '../columns/columns.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { parseNumeral } from '../numeral.ts';
import type { ReadError } from '../refusal.ts';
import { isCqiLabel } from '../table/labels.ts';
import type { Row } from '../table/table.ts';
import { isMissing, isNumeral, SPREADSHEET_ERROR } from '../table/values.ts';
import { NO_REPORT, NOT_CQI } from './reading.ts';
import { shiftTest } from './shifted.ts';
import { MISSING } from './timeline.ts';

/** A few garbled rows are usual in a long log. More mean that the column is not CQI. */
const MOST_GARBLED_SHARE = 0.01;

export interface Reports {
  /** The CQI of a row, or MISSING. `time` is NaN if the row has none that can be read. */
  cqiOf(row: Row, time: number): number;
  /** What has become of the rows so far. */
  events: Record<'reports' | 'missing' | 'garbled' | 'rounded' | 'zeros', number>;
  /** After the last row: refuses if too many were garbled, and otherwise tells of the first. */
  finish(): string | undefined;
}

export function reportsIn(column: Column, timeColumn: Column | undefined, zeroAsMissing = false): Reports {
  const events = { reports: 0, missing: 0, garbled: 0, rounded: 0, zeros: 0 };
  const isShifted = shiftTest(column);
  let firstFault: ReadError | undefined;

  function missing(): number {
    events.missing++;
    return MISSING;
  }

  function garbled(row: Row, cause: string, at = column): number {
    firstFault ??= fault(at, cause, row);
    // No number of good rows could make up for so many.
    if (++events.garbled > MOST_GARBLED_SHARE * MAX_CQI_ROWS) throw firstFault;
    return MISSING;
  }

  function cqiOf(row: Row, time: number): number {
    const written = row.values[column.index] ?? '';
    const { value = NaN, percent } = parseNumeral(written) ?? {};
    if (
      Number.isNaN(value) &&
      Number.isNaN(time) &&
      row.values.some(isCqiLabel) &&
      !row.values.some(isNumeral)
    )
      throw fault(column, 'a table with other columns starts here. Give it as a file of its own.', row);
    if (isShifted(row.values))
      return garbled(row, 'the row has another number of cells than the header, which shifts its columns.');
    // Each tool has its own words for no report.
    const isWord =
      Number.isNaN(value) &&
      (!/\d/.test(`${written}`) || isMissing(written) || SPREADSHEET_ERROR.test(`${written}`));
    if (isWord || NO_REPORT.includes(value)) return missing();
    if (percent || !(value >= 0 && value < CQI_COUNT + 0.5)) return garbled(row, NOT_CQI);
    if (timeColumn && Number.isNaN(time) && !isMissing(row.values[timeColumn.index]))
      return garbled(row, '{} is not a time.', timeColumn);
    const cqi = Math.round(value);
    if (cqi === 0) events.zeros++;
    if (cqi === 0 && zeroAsMissing) return missing();
    if (cqi !== value) events.rounded++;
    events.reports++;
    return cqi;
  }

  function finish(): string | undefined {
    const rows = events.reports + events.missing + events.garbled;
    if (events.garbled > MOST_GARBLED_SHARE * rows) throw firstFault;
    return firstFault && `${firstFault.message} Such rows are garbled.`;
  }
  return { cqiOf, events, finish };
}
