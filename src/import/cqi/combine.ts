import { sum } from '../../model/numerics/sums.ts';
import { describeDuration, type LogEntry, logSeconds, MAX_LOG_ENTRIES } from '../../radio/channel/cqi-log.ts';
import { weightsProblem } from '../../radio/carrier/cqi-tables.ts';
import { refusal, tooLarge } from '../refusal.ts';
import { counted, format } from '../wording.ts';
import { type CqiReading, type LogEvent, type Measurements, noCounts } from './reading.ts';
import { extendLog } from './timeline.ts';
import { MANY_SHARED } from './users.ts';

/** Many files may each have their own remarks. */
const MOST_NOTES = 8;
/** From this share on, zeros decide the outage, so it matters whether they are real. */
const MANY_ZEROS = 0.05;
const WHY_UNTIMED: [LogEvent, string][] = [
  ['shared', 'with the same time as the next row'],
  ['gaps', 'before a gap of more than ten usual steps'],
  ['backward', 'before a step back in time'],
  ['untimed', 'without a time'],
  ['last', 'with no row to follow'],
];

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

function joinLogs(files: Measurements[], withRank: boolean): LogEntry[] | null {
  if (!files.every(({ log }) => log)) return null;
  const joined: LogEntry[] = [];
  for (const { cqi, seconds, layers } of files.flatMap(({ log }) => log!)) {
    extendLog(joined, cqi, seconds, withRank ? layers : undefined);
    if (joined.length <= MAX_LOG_ENTRIES) continue;
    if (withRank) return joinLogs(files, false);
    throw tooLarge(
      'The CQI changes more than 200,000 times. Keep a shorter stretch of time, or fewer users.',
    );
  }
  // A difference of two Unix times is good to a microsecond at best.
  for (const entry of joined) entry.seconds = Math.round(entry.seconds * 1e6) / 1e6;
  return joined.some(({ cqi }) => cqi > 0) ? joined : null;
}

function hasLayers(log: LogEntry[] | null): boolean {
  return log !== null && log.some(({ layers }) => layers);
}

/** Counts by rank stand in for all the counts, so a file without the rank leaves none. */
function sumByRank(files: Measurements[]): number[][] | undefined {
  if (files.some(({ byRank, counts }) => !byRank && sum(counts) > counts[0])) return undefined;
  const highest = Math.max(...files.map(({ byRank }) => byRank?.length ?? 0));
  return Array.from({ length: highest }, (_, rank) =>
    sumCounts(files.map(({ byRank }) => byRank?.[rank] ?? noCounts())).slice(1),
  );
}

function sumCounts(lists: number[][]): number[] {
  return noCounts().map((_, cqi) => sum(lists.map((counts) => counts[cqi])));
}

/** The counts of all files summed, and their logs one after another. The notes account for every row of a log. */
export function combine(files: Measurements[]): CqiReading {
  const [noLink, ...counts] = sumCounts(files.map((file) => file.counts));
  const problem = weightsProblem(counts, 'count');
  if (problem) throw refusal((sum(counts) === 0 && files[0].problem) || problem);

  const log = joinLogs(files, true);
  const countsByRank = sumByRank(files);
  const count = (event: LogEvent): number => sum(files.map(({ events }) => events?.[event] ?? 0));
  const [reports, missing, zeros] = [count('reports'), count('missing'), count('zeros')];
  const setAside = zeros - sum(files.map((file) => (file.events ? file.counts[0] : 0)));
  const zeroShare = zeros / (reports + setAside);
  const step = Math.max(...files.map((file) => file.step ?? 0));
  const own = [...new Set(files.flatMap(({ notes }) => notes))];
  const unlisted = counts
    .map((_, i) => i + 1)
    .filter((cqi) => !files.some(({ listed }) => listed?.has(cqi) ?? true));
  const untimed = WHY_UNTIMED.flatMap(([event, why]) =>
    count(event) ? `${format(count(event))} ${why}` : [],
  );
  const shared = log ? count('shared') / reports : 0;
  const covered = log ? `, which cover ${describeDuration(logSeconds(log))}` : '';
  const noLinkShare = `Its ${percent(noLink / (noLink + sum(counts)))} of the reports are left out of the counts`;

  const warnings = [
    log &&
      setAside === 0 &&
      zeroShare >= MANY_ZEROS &&
      `${percent(zeroShare)} of the reports are CQI 0, which becomes outage. ` +
        'If the tool writes 0 where it has no report, take the zeros as missing.',
    count('lte') > 0 &&
      count('nr') > 0 &&
      `${percent(count('lte') / reports)} of the reports are from LTE and ${percent(count('nr') / reports)} from 5G. ` +
        'They describe different carriers, so keep only the rows of the one that you plan.',
    log &&
      !hasLayers(log) &&
      files.some((file) => hasLayers(file.log)) &&
      'With the rank the log would change more than 200,000 times, so it takes the cell’s layers instead. ' +
        'Keep a shorter stretch of time to use the rank.',
    !countsByRank &&
      files.some(({ byRank }) => byRank) &&
      'Not every file gives the rank, so the counts take the cell’s layers instead.',
    log &&
      count('untimed') > MANY_SHARED * reports &&
      `${percent(count('untimed') / reports)} of the reports have no time, and are left out of the log.`,
    missing - count('between') > reports &&
      'Most rows have no report, so the rest may not be typical of the channel.',
    shared >= MANY_SHARED &&
      `${percent(shared)} of the reports share their time with the next row, and get none. ` +
        'If they come from several users or cells, choose or add the column that tells them apart.',
    step >= 60 &&
      `The reports are ${describeDuration(step)} apart, and say nothing of how one session’s CQI changes. ` +
        'If they are averages of a cell, they also hide its edge, where sessions need the most PRBs.',
  ].filter((note) => typeof note === 'string');
  const notes = [
    ...own.slice(0, MOST_NOTES),
    own.length > MOST_NOTES && `There are ${own.length - MOST_NOTES} more such remarks.`,
    unlisted.length > 0 && `Not listed, and taken as 0: CQI ${unlisted.join(', ')}.`,
    reports > 0 && `Read ${counted(reports, 'report')}${covered}.`,
    missing > 0 && `Skipped ${counted(missing, 'row')} without a report.`,
    log &&
      count('between') > 0 &&
      `Took ${format(count('between'))} of them for events that cut no report short, as the next came on time.`,
    count('garbled') > 0 && `Skipped ${counted(count('garbled'), 'garbled row')}.`,
    count('rounded') > 0 && `Rounded ${counted(count('rounded'), 'averaged value')} to the nearest CQI.`,
    log && untimed.length > 0 && `Counted, but given no time in the log: ${untimed.join(', ')}.`,
    !log && step > 0 && 'Not every file has a link that lasts for a known time, so there are counts only.',
    setAside > 0 && `Took CQI 0, which is ${percent(zeroShare)} of the reports, as no report.`,
    noLink > 0 && `CQI 0 means no link. ${noLinkShare}${log ? ', and stay in the log' : ''}.`,
    ...warnings,
  ].filter((note) => typeof note === 'string');
  return {
    counts,
    ...(countsByRank && { countsByRank }),
    log,
    notes,
    ...(files.some((file) => file.choseColumns) && { choseColumns: true }),
    ...(warnings[0] && { warnings }),
    ...(zeros > 0 && { zeroShare }),
  };
}
