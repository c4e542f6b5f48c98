// A log has a row for each report. Of each row, only the CQI, the time and the user are kept.
import { quote } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { ask, type Column, fault } from '../columns/columns.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { parseNumeral } from '../numeral.ts';
import type { ReadError } from '../refusal.ts';
import { isCqiLabel } from '../table/labels.ts';
import type { Asides, Row, Table } from '../table/table.ts';
import { isFilled, isMissing, isNumeral, SPREADSHEET_ERROR } from '../table/values.ts';
import { format, listed, named } from '../wording.ts';
import type { Clock } from './clock.ts';
import { NOT_CQI } from './counts.ts';
import { checkRowCount, type CqiOptions, type Measurements, noCounts, type TimeUnit } from './reading.ts';
import { medianStep, MISSING, type Timeline, toLog } from './timeline.ts';
import { SECONDS_IN } from './times.ts';
import { moreUsers, SOME_SHARED, type TimedRow, userOf } from './users.ts';

type Taken = { cqi: Column; clock?: Clock; users: Column[] };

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
  if (separator === ' ') return values.length !== labels.length;
  return values.findLastIndex(isFilled) >= labels.length;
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

export function readLog(columns: Column[], taken: Taken, options: CqiOptions): Measurements {
  const { cqi: column, clock, users } = taken;
  const { table } = column;
  const asides: Asides = { notes: [] };
  const counts = noCounts();
  const events = { reports: 0, missing: 0, garbled: 0, rounded: 0, zeros: 0, untimed: 0 };
  const timeline: Timeline = new Map();
  const crowd: TimedRow[] = [];
  let [rows, repeats, seeking] = [0, 0, options.user !== null];
  let previous: TimedRow | undefined;
  let firstFault = undefined as ReadError | undefined;

  /** Leaves out a row without a report, or one that is garbled for a cause. */
  function skip(row: Row, cause?: string, at = column): number {
    if (cause) firstFault ??= fault(at, cause, row);
    events[cause ? 'garbled' : 'missing']++;
    // No number of good rows could make up for so many.
    if (events.garbled > MOST_GARBLED_SHARE * MAX_CQI_ROWS) throw firstFault;
    return MISSING;
  }

  function cqiOf(row: Row, time: number): number {
    const written = row.values[column.index] ?? '';
    const { value = NaN, percent } = parseNumeral(written) ?? {};
    if (Number.isNaN(value) && row.values.some(isCqiLabel) && !row.values.some(isNumeral))
      throw fault(column, 'a table with other columns starts here. Give it as a file of its own.', row);
    if (isShifted(table, row)) return skip(row, 'the row has another number of cells than the header.');
    // Each tool has its own words for no report.
    const isWord = Number.isNaN(value) && (!/\d/.test(`${written}`) || SPREADSHEET_ERROR.test(`${written}`));
    if (isWord || NO_REPORT.includes(value)) return skip(row);
    if (percent || !(value >= 0 && value < CQI_COUNT + 0.5)) return skip(row, NOT_CQI);
    if (clock && Number.isNaN(time) && !isMissing(row.values[clock.column.index]))
      return skip(row, '{} is not a time.', clock.column);
    const cqi = Math.round(value);
    if (cqi === 0) events.zeros++;
    if (cqi === 0 && options.zeroAsMissing) return skip(row);
    if (cqi !== value) events.rounded++;
    if (clock && !Number.isFinite(time)) events.untimed++;
    events.reports++;
    counts[cqi]++;
    return cqi;
  }

  /** Starts again if the rows that share times turn out to be those of more users than are known. */
  function readParted(): Measurements | undefined {
    const more = moreUsers(crowd, repeats / rows, [column, ...users], columns, options.user === undefined);
    // The crowd may be that of the known users alone, and others may join later.
    [crowd.length, seeking] = [0, repeats / rows < SOME_SHARED];
    return more[0] && readLog(columns, { ...taken, users: [...users, ...more] }, { ...options, user: null });
  }

  for (const row of table.rows(asides, (clock?.column ?? column).index)) {
    checkRowCount(++rows);
    const time = clock ? clock.read(row.values[clock.column.index]) : NaN;
    const cqi = cqiOf(row, time);
    if (!Number.isFinite(time)) continue;
    const user = userOf(row.values, users);
    const own = timeline.get(user);
    if (own?.at(-2) === time) repeats++;
    if (!own?.push(time, cqi)) timeline.set(user, [time, cqi]);
    if (!seeking) continue;
    const current: TimedRow = [time, row.values];
    if (time === previous?.[0]) crowd.push(...(crowd.at(-1) === previous ? [current] : [previous, current]));
    previous = current;
    const parted = crowd.length > Math.min(CROWD.rows, CROWD.values / row.values.length) && readParted();
    if (parted) return parted;
  }
  if (events.garbled > MOST_GARBLED_SHARE * rows) throw firstFault;
  const parted = events.reports > 0 && readParted();
  if (parted) return parted;

  const median = events.reports > 0 ? medianStep(timeline) : undefined;
  const unit = median ? unitOf(clock!, Math.abs(median), columns) : undefined;
  const [log, untimed] = unit ? toLog(timeline, median!, SECONDS_IN[unit]) : [events.reports ? null : []];

  const times = clock && `${named(clock.column)}${unit && clock.column.numeric ? `, in ${unit}` : ''}`;
  const whose = `${format(timeline.size)} users or cells of ${listed(users, 'and')}`;
  const notes = [
    `Took the CQI from ${named(column)}${unit ? ` and the time from ${times}` : ''}.`,
    unit && timeline.size > 1 && `Took the ${whose} one after another.`,
    !log && clock && `The times in ${times} stand still or are out of order, so the log gives counts only.`,
    !log && !clock && 'No column holds times that can be read, so the log gives counts only.',
    firstFault && `${firstFault.message} Such rows are garbled.`,
    asides.total && `Skipped ${table.place(asides.total, column.index)}, which holds a total.`,
    ...asides.notes,
  ].filter((note) => typeof note === 'string');
  const held = events.zeros > 0 ? 'but CQI 0' : `but cells such as ${quote(column.values[0])}`;
  const problem = `The column ${named(column)} holds no report, nothing ${held}.`;
  const step = unit && Math.abs(median!) * SECONDS_IN[unit];
  return { counts, log, notes, rows, choseColumns: true, events: { ...events, ...untimed }, step, problem };
}
