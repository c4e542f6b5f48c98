// A log has a row for each report. Of each row, only the CQI, the time and the user are kept.
import { quote } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { type Column, questionOn } from '../columns/columns.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { parseNumeral } from '../numeral.ts';
import { refusal, refusalAt } from '../refusal.ts';
import { roleOf } from '../table/labels.ts';
import type { Asides, Row, Table } from '../table/table.ts';
import { isFilled, isMissing } from '../table/values.ts';
import { counted, format, named } from '../wording.ts';
import type { Clock } from './clock.ts';
import { notCqi } from './counts.ts';
import { checkRowCount, type Measurements, noCounts, type TimeUnit } from './reading.ts';
import { MISSING, Timeline } from './timeline.ts';
import { SECONDS_IN } from './times.ts';

export interface LogColumns {
  cqi: Column;
  clock?: Clock;
  user?: Column;
}

/** What phones and base stations write for “no report”: −1, and the largest byte or integer. */
const NO_REPORT = [-1, 255, 65_535, 2 ** 31 - 1, 2 ** 32 - 1];
/** A few garbled rows are usual in a long log. More mean that the column is not CQI. */
const MOST_GARBLED_SHARE = 0.01;
/** CQI is reported far more often than this, so such a step in plain numbers is unlikely to be seconds. */
const DOUBTFUL_STEP = 100;
/** A spreadsheet counts days from 1900, which gives these for the years 2000 to 2099. */
const SPREADSHEET_DAYS = [36_526, 73_051];

/** A separator inside a value, or a value left out between spaces, moves the columns after it. */
function isShifted({ separator, labels }: Table, { values }: Row): boolean {
  if (labels.length === 0 || !separator) return false;
  return separator === ' '
    ? values.length !== labels.length
    : values.findLastIndex(isFilled) >= labels.length;
}

function unitOf(clock: Clock, step: number, columns: Column[]): TimeUnit {
  if (clock.unit) return clock.unit;
  const first = clock.column.numbers[0];
  const mayBeDays = first >= SPREADSHEET_DAYS[0] && first < SPREADSHEET_DAYS[1] && step < 1e-3;
  if (step < DOUBTFUL_STEP && !mayBeDays) return 'seconds';
  const candidates: TimeUnit[] = mayBeDays
    ? ['days', 'seconds']
    : ['milliseconds', 'microseconds', 'nanoseconds', 'seconds'];
  throw refusal(
    `The times in ${named(clock.column.name)} are ${format(Number(step.toPrecision(3)))} apart, which could be ${candidates.join(' or ')}. ` +
      'Choose the unit, or add it to the header, as in “Time (ms)”.',
    { question: { ...questionOn(columns, {}), choices: [{ option: 'timeUnit', candidates }] } },
  );
}

export function readLog(
  table: Table,
  columns: Column[],
  { cqi: column, clock, user }: LogColumns,
): Measurements {
  const asides: Asides = { notes: [] };
  const counts = noCounts();
  const events = { reports: 0, missing: 0, rounded: 0, untimed: 0, gaps: 0, backward: 0 };
  const timeline = new Timeline();
  let [rows, garbled] = [0, 0];
  let first: { place: string; cause: string } | undefined;

  function garble(row: Row, cause: string): number {
    const place = table.place(row, column.index);
    if (row.values.some((value) => /cqi/i.test(String(value)) && roleOf(value) === 'cqi')) {
      throw refusalAt(place, 'a table with other columns starts here. Give it as a file of its own.');
    }
    first ??= { place, cause };
    // No number of good rows could make up for so many.
    if (++garbled > MOST_GARBLED_SHARE * MAX_CQI_ROWS) throw refusalAt(first.place, first.cause);
    return MISSING;
  }

  function cqiOf(row: Row, time: number): number {
    const written = row.values[column.index];
    if (isShifted(table, row)) return garble(row, 'the row has another number of cells than the header.');
    const { value = NaN, percent } = parseNumeral(written) ?? {};
    if (NO_REPORT.includes(value) || (Number.isNaN(value) && isMissing(written))) {
      events.missing++;
      return MISSING;
    }
    if (percent || !(value >= 0 && value < CQI_COUNT + 0.5)) return garble(row, notCqi(written));
    const when = clock && row.values[clock.column.index];
    if (Number.isNaN(time) && !isMissing(when)) return garble(row, `${quote(when)} is not a time.`);
    const cqi = Math.round(value);
    if (cqi !== value) events.rounded++;
    if (clock && Number.isNaN(time)) events.untimed++;
    events.reports++;
    counts[cqi]++;
    return cqi;
  }

  for (const row of table.rows(asides, (clock?.column ?? column).index)) {
    checkRowCount(++rows);
    const time = clock ? clock.read(row.values[clock.column.index]) : NaN;
    const cqi = cqiOf(row, time);
    if (Number.isFinite(time)) timeline.add(user ? String(row.values[user.index]) : '', time, cqi);
  }
  if (first && garbled > MOST_GARBLED_SHARE * rows) throw refusalAt(first.place, first.cause);

  const step = timeline.medianStep();
  const unit = clock && step !== undefined ? unitOf(clock, Math.abs(step), columns) : undefined;
  const timed = unit && timeline.toLog(SECONDS_IN[unit], step!);
  const plainNumbers = unit && clock!.column.numeric ? `, in ${unit}` : '';
  const notes = [
    `Took the CQI from ${named(column.name)}${timed ? ` and the time from ${named(clock!.column.name)}${plainNumbers}` : ''}.`,
  ];
  if (timed && timeline.users > 1)
    notes.push(`Took the ${format(timeline.users)} users of ${named(user!.name)} one after another.`);
  if (!timed) {
    const cause = clock
      ? `The times in ${named(clock.column.name)} stand still or are out of order`
      : 'No column holds times that can be read';
    notes.push(`${cause}, so the log gives counts only.`);
  }
  if (first) notes.push(`Skipped ${counted(garbled, 'garbled row')}, from ${first.place}: ${first.cause}`);
  const { log = null, ...steps } = timed || {};
  return {
    counts,
    log,
    notes: [...notes, ...asides.notes],
    rows,
    choseColumns: true,
    events: { ...events, ...steps },
  };
}
