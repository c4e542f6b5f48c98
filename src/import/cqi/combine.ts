import { sum } from '../../model/numerics/sums.ts';
import { describeDuration, type LogEntry, logSeconds } from '../../radio/channel/cqi-log.ts';
import { weightsProblem } from '../../radio/carrier/cqi-tables.ts';
import { refusal } from '../refusal.ts';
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

function joinLogs(files: Measurements[]): LogEntry[] | null {
  if (!files.every(({ log }) => log)) return null;
  const joined: LogEntry[] = [];
  for (const { log } of files) for (const { cqi, seconds } of log!) extendLog(joined, cqi, seconds);
  // A difference of two Unix times is good to a microsecond at best.
  for (const entry of joined) entry.seconds = Math.round(entry.seconds * 1e6) / 1e6;
  return joined.some(({ cqi }) => cqi > 0) ? joined : null;
}

/** The counts of all files summed, and their logs one after another. The notes account for every row of a log. */
export function combine(files: Measurements[]): CqiReading {
  const [noLink, ...counts] = noCounts().map((_, cqi) => sum(files.map((file) => file.counts[cqi])));
  const problem = weightsProblem(counts, 'count');
  if (problem) throw refusal((sum(counts) === 0 && files[0].problem) || problem);

  const log = joinLogs(files);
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
    missing > reports && 'Most rows have no report, so the rest may not be typical of the channel.',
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
    count('garbled') > 0 && `Skipped ${counted(count('garbled'), 'garbled row')}.`,
    count('rounded') > 0 && `Rounded ${counted(count('rounded'), 'averaged value')} to the nearest CQI.`,
    log && untimed.length > 0 && `Counted, but given no time in the log: ${untimed.join(', ')}.`,
    !log && step > 0 && 'Not every file has a link that lasts for a known time, so there are counts only.',
    setAside > 0 && `Took CQI 0, which is ${percent(zeroShare)} of the reports, as no report.`,
    noLink > 0 && `CQI 0 means no link. ${noLinkShare}${log ? ', and stay in the log' : ''}.`,
    ...warnings,
  ].filter((note) => typeof note === 'string');
  const chose = files.some((file) => file.choseColumns) && { choseColumns: true };
  return { counts, log, notes, ...chose, ...(warnings[0] && { warnings }), ...(zeros > 0 && { zeroShare }) };
}
