// A log has a row for each report. Of each row, only the CQI, the rank, the time and the user are kept.
import { quote } from '../../model/error.ts';
import { checkComputed, type Column } from '../columns/columns.ts';
import type { Asides, Value } from '../table/table.ts';
import { isFilled } from '../table/values.ts';
import { format, listed, named } from '../wording.ts';
import { type Clock, unitOf } from './clock.ts';
import { NO_RANK, parseRank, Tally } from './rank.ts';
import { checkRowCount, type CqiOptions, type Measurements } from './reading.ts';
import { reportsIn } from './reports.ts';
import { findTechnology, technologyOf } from './technology.ts';
import { hasReportAt, medianStep, MISSING, removeEventRows, toLog, type Track } from './timeline.ts';
import { SECONDS_IN } from './times.ts';
import { moreUsers, SOME_SHARED, type TimedRow, userOf } from './users.ts';

type Taken = { cqi: Column; rank?: Column; clock?: Clock; users: Column[] };

/** Of the rows that share a time, enough are kept to tell thousands of cells apart. */
const CROWD = { rows: 30_000, values: 1_000_000 };

/** Merged cells and pivot tables name a site or a user once, and leave the first cells of its other rows empty. */
function filledDown(values: Value[], above: Value[]): Value[] {
  const first = values.findIndex(isFilled);
  return first > 0 && isFilled(above[first - 1])
    ? [...above.slice(0, first), ...values.slice(first)]
    : values;
}

export function readLog(columns: Column[], taken: Taken, options: CqiOptions): Measurements {
  const { cqi: column, rank: rankColumn, clock, users } = taken;
  const { table } = column;
  const timeColumns = clock
    ? [clock.column]
    : columns.filter(({ role }) => role === 'time' && options.time !== null);
  const needed = [column, ...timeColumns, ...users, ...(rankColumn ? [rankColumn] : [])];
  const technologyColumn = findTechnology(columns);

  const asides: Asides = { notes: [] };
  const reports = reportsIn(column, clock?.column, options.zeroAsMissing);
  const events = { untimed: 0, lte: 0, nr: 0 };
  const tally = new Tally();
  const lastRanks = new Map<string, number>();
  const timeline = new Map<string, Track>();
  const crowd: TimedRow[] = [];
  let [rows, repeats, seeking] = [0, 0, options.user !== null];
  let previous: TimedRow | undefined;

  /** A report without a rank keeps the last one of its user. Where there is no link, a 0 is only filler. */
  function rankOf(values: Value[], user: string, cqi: number): number {
    if (!rankColumn) return NO_RANK;
    const rank = parseRank(values[rankColumn.index]);
    if (rank > 0 || (rank === 0 && cqi > 0)) lastRanks.set(user, rank);
    return lastRanks.get(user) ?? NO_RANK;
  }

  /** Keeps the reports that share a time, and tells whether there are enough to look for users among them. */
  function joinCrowd(current: TimedRow): boolean {
    if (current[0] === previous?.[0])
      crowd.push(...(crowd.at(-1) === previous ? [current] : [previous, current]));
    // As long as the known users account for every report, earlier times need not be kept.
    else if (repeats === 0) crowd.length = 0;
    previous = current;
    return crowd.length > Math.min(CROWD.rows, CROWD.values / current[1].length);
  }

  /** Starts again if the reports that share times turn out to be those of more users than are known. */
  function readParted(): Measurements | undefined {
    const lost = repeats / reports.events.reports;
    const more = moreUsers(crowd, lost, [column, ...users], columns, options.user === undefined);
    // The crowd may be that of the known users alone, and others may join later.
    [crowd.length, seeking] = [0, lost < SOME_SHARED];
    return more[0] && readLog(columns, { ...taken, users: [...users, ...more] }, { ...options, user: null });
  }

  let time = NaN;
  let values: Value[] = [];
  for (const row of table.rows(asides, (clock?.column ?? column).index)) {
    checkRowCount(++rows);
    checkComputed(needed, row);
    // A time may be written once for the rows of several cells.
    const hasOwnTime = clock && isFilled(row.values[clock.column.index]);
    if (hasOwnTime) time = clock.read(row.values[clock.column.index]);
    const cqi = reports.cqiOf(row, time);
    const isReport = cqi !== MISSING;
    values = isReport || !hasOwnTime ? filledDown(row.values, values) : row.values;
    const user = userOf(values, users);
    const rank = rankOf(row.values, user, cqi);
    if (isReport) tally.add(cqi, rank, 1);
    const technology = isReport && technologyColumn && technologyOf(values[technologyColumn.index]);
    if (technology) events[technology]++;

    const track = timeline.get(user);
    const isRepeat = track && (isReport || !hasOwnTime) && hasReportAt(track, time);
    const isTimed = Number.isFinite(time) && (hasOwnTime || !isRepeat);
    if (isReport && isRepeat) repeats++;
    if (isReport && clock && !isTimed) events.untimed++;
    if (isTimed && track) track.push(time, cqi, rank);
    else if (isTimed) timeline.set(user, [time, cqi, rank]);

    const parted = seeking && isReport && joinCrowd([time, values]) && readParted();
    if (parted) return parted;
  }
  const garbledNote = reports.finish();
  const hasReports = reports.events.reports > 0;
  const parted = hasReports && readParted();
  if (parted) return parted;

  const tracks = [...timeline.values()];
  const between = reports.events.missing > 0 ? removeEventRows(tracks) : 0;
  // A burst of events must not make the usual step between reports look like a gap.
  const median = hasReports ? medianStep(tracks, between > 0 ? 'reports' : 'rows') : undefined;
  const unit = median ? unitOf(clock!, Math.abs(median), columns) : undefined;
  const [log, untimed] = unit
    ? toLog(tracks, median!, SECONDS_IN[unit], (rank) => tally.layersOf(rank))
    : [hasReports ? null : []];

  const times = clock && `${named(clock.column)}${unit && clock.column.numeric ? `, in ${unit}` : ''}`;
  const whose = `${format(timeline.size)} users or cells of ${listed(users, 'and')}`;
  const notes = [
    `Took the CQI from ${named(column)}${unit ? ` and the time from ${times}` : ''}.`,
    ...(rankColumn ? tally.notes(named(rankColumn)) : []),
    unit && timeline.size > 1 && `Took the ${whose} one after another.`,
    !log && clock && `The times in ${times} stand still or are out of order, so the log gives counts only.`,
    !log && !clock && 'No column holds times that can be read, so the log gives counts only.',
    garbledNote,
    asides.total && `Skipped ${table.place(asides.total, column.index)}, which holds a total.`,
    ...asides.notes,
  ].filter((note) => typeof note === 'string');
  const held = reports.events.zeros > 0 ? 'but CQI 0' : `but cells such as ${quote(column.values[0])}`;
  return {
    counts: tally.counts,
    byRank: tally.byRank(),
    log,
    notes,
    rows,
    choseColumns: true,
    events: { ...reports.events, ...events, ...untimed, between },
    step: unit && Math.abs(median!) * SECONDS_IN[unit],
    problem: `The column ${named(column)} holds no report, nothing ${held}.`,
  };
}
