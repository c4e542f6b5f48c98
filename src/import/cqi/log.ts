// A log has a row for each report. Of each row, only the CQI, the time and the user are kept.
import { quote } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { ask, type Column } from '../columns/columns.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { parseNumeral } from '../numeral.ts';
import { refusalAt } from '../refusal.ts';
import { isCqiLabel } from '../table/labels.ts';
import type { Asides, Row, Table } from '../table/table.ts';
import { isFilled, isMissing, isNumeral, SPREADSHEET_ERROR } from '../table/values.ts';
import { counted, format, listed, named } from '../wording.ts';
import type { Clock } from './clock.ts';
import { notCqi } from './counts.ts';
import { checkRowCount, type CqiOptions, type Measurements, noCounts, type TimeUnit } from './reading.ts';
import { medianStep, MISSING, type Timeline, toLog } from './timeline.ts';
import { SECONDS_IN } from './times.ts';
import { partUsers, type TimedRow, userOf } from './users.ts';

export interface LogColumns {
  cqi: Column;
  clock?: Clock;
  users: Column[];
}

/** What phones and base stations write for “no report”: −1, and the largest byte or integer. */
const NO_REPORT = [-1, 255, 65_535, 2 ** 31 - 1, 2 ** 32 - 1];
/** A few garbled rows are usual in a long log. More mean that the column is not CQI. */
const MOST_GARBLED_SHARE = 0.01;
/** CQI is reported far more often than this, so such a step in plain numbers is unlikely to be seconds. */
const DOUBTFUL_STEP = 100;
/** A spreadsheet counts days from 1900, which gives these for the years 2000 to 2099. */
const SPREADSHEET_DAYS = [36_526, 73_051];
/** Of the rows that share a time, enough are kept to tell thousands of cells apart. */
const CROWD = { rows: 30_000, values: 1_000_000 };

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
  const apart = `${format(Number(step.toPrecision(3)))} apart, which could be ${candidates.join(' or ')}`;
  const advice = 'Choose the unit, or add it to the header, as in “Time (ms)”.';
  throw ask(`The times in ${named(clock.column)} are ${apart}. ${advice}`, columns, { timeUnit: candidates });
}

export function readLog(
  table: Table,
  columns: Column[],
  taken: LogColumns,
  options: CqiOptions,
): Measurements {
  const { cqi: column, clock, users } = taken;
  const asides: Asides = { notes: [] };
  const counts = noCounts();
  const events = { reports: 0, missing: 0, garbled: 0, rounded: 0, zeros: 0, untimed: 0 };
  const timeline: Timeline = new Map();
  const crowd: TimedRow[] = [];
  let rows = 0;
  let previous: TimedRow | undefined;
  let first: [place: string, cause: string] | undefined;

  function garble(row: Row, cause: string): number {
    first ??= [table.place(row, column.index), cause];
    // No number of good rows could make up for so many.
    if (++events.garbled > MOST_GARBLED_SHARE * MAX_CQI_ROWS) throw refusalAt(...first);
    return MISSING;
  }

  function cqiOf(row: Row, time: number): number {
    const written = row.values[column.index] ?? '';
    const { value = NaN, percent } = parseNumeral(written) ?? {};
    const shifted = isShifted(table, row);
    if ((shifted || Number.isNaN(value)) && !row.values.some(isNumeral) && row.values.some(isCqiLabel)) {
      const cause = 'a table with other columns starts here. Give it as a file of its own.';
      throw refusalAt(table.place(row, column.index), cause);
    }
    if (shifted && /\d/.test(row.values.join()))
      return garble(row, 'the row has another number of cells than the header.');
    // Each tool has its own words for no report.
    const isWord = Number.isNaN(value) && (!/\d/.test(`${written}`) || SPREADSHEET_ERROR.test(`${written}`));
    if (isWord || NO_REPORT.includes(value)) return (events.missing++, MISSING);
    if (percent || !(value >= 0 && value < CQI_COUNT + 0.5)) return garble(row, notCqi(written));
    const when = clock && row.values[clock.column.index];
    if (Number.isNaN(time) && !isMissing(when)) return garble(row, `${quote(when)} is not a time.`);
    const cqi = Math.round(value);
    if (cqi === 0) events.zeros++;
    if (cqi === 0 && options.zeroAsMissing) return (events.missing++, MISSING);
    if (cqi !== value) events.rounded++;
    if (clock && !Number.isFinite(time)) events.untimed++;
    events.reports++;
    counts[cqi]++;
    return cqi;
  }

  for (const row of table.rows(asides, (clock?.column ?? column).index)) {
    checkRowCount(++rows);
    const time = clock ? clock.read(row.values[clock.column.index]) : NaN;
    const cqi = cqiOf(row, time);
    if (!Number.isFinite(time)) continue;
    const user = userOf(row.values, users);
    if (!timeline.get(user)?.push(time, cqi)) timeline.set(user, [time, cqi]);
    const current: TimedRow = [time, row.values];
    if (time === previous?.[0] && crowd.length < Math.min(CROWD.rows, CROWD.values / row.values.length))
      crowd.push(...(crowd.at(-1) === previous ? [current] : [previous, current]));
    previous = current;
  }
  if (first && events.garbled > MOST_GARBLED_SHARE * rows) throw refusalAt(...first);

  const step = events.reports > 0 ? medianStep(timeline) : undefined;
  const unit = clock && step !== undefined ? unitOf(clock, Math.abs(step), columns) : undefined;
  const [log, untimed] = unit ? toLog(timeline, step!, SECONDS_IN[unit]) : [events.reports > 0 ? null : []];
  const sharing = { crowd, lost: untimed && options.user !== null ? untimed.shared / events.reports : 0 };
  const parted = partUsers(sharing, [column, ...users], columns, options.user === undefined);
  if (parted) return readLog(table, columns, { ...taken, users: parted }, { ...options, user: null });

  const times = unit
    ? ` and the time from ${named(clock!.column)}${clock!.column.numeric ? `, in ${unit}` : ''}`
    : '';
  const whyNoLog = clock
    ? `The times in ${named(clock.column)} stand still or are out of order`
    : 'No column holds times that can be read';
  const notes = [
    `Took the CQI from ${named(column)}${times}.`,
    unit &&
      timeline.size > 1 &&
      `Took the ${format(timeline.size)} users or cells of ${listed(users, 'and')} one after another.`,
    !log && `${whyNoLog}, so the log gives counts only.`,
    first && `The first garbled row is ${first.join(': ')}`,
    asides.total && `Skipped ${table.place(asides.total, column.index)}, which holds a total.`,
    ...asides.notes,
  ].filter((note) => typeof note === 'string');
  const held =
    events.zeros > 0 ? 'no report but CQI 0' : `no report, only cells such as ${quote(column.values[0])}`;
  const problem = `The column ${named(column)} holds ${held}, in ${counted(rows, 'row')}.`;
  const seconds = unit && Math.abs(step!) * SECONDS_IN[unit];
  return {
    counts,
    log,
    notes,
    rows,
    choseColumns: true,
    events: { ...events, ...untimed },
    step: seconds,
    problem,
  };
}
