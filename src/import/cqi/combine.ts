import { sum } from '../../model/numerics/sums.ts';
import { describeDuration, type LogEntry, logSeconds } from '../../radio/channel/cqi-log.ts';
import { weightsProblem } from '../../radio/carrier/cqi-tables.ts';
import { refusal } from '../refusal.ts';
import { counted } from '../wording.ts';
import { type CqiReading, type LogEvent, type Measurements, noCounts } from './reading.ts';
import { extendLog } from './timeline.ts';

/** Many files may each have their own remarks. */
const MOST_NOTES = 8;

function joinLogs(files: Measurements[]): LogEntry[] | null {
  if (!files.every(({ log }) => log)) return null;
  const joined: LogEntry[] = [];
  for (const { log } of files) for (const { cqi, seconds } of log!) extendLog(joined, cqi, seconds);
  // A difference of two Unix times is good to a microsecond at best.
  for (const entry of joined) entry.seconds = Math.round(entry.seconds * 1e6) / 1e6;
  return joined;
}

function describeLogs(files: Measurements[], log: LogEntry[] | null): (string | false)[] {
  const count = (event: LogEvent): number => sum(files.map(({ events }) => events?.[event] ?? 0));
  const covered = log ? `, which cover ${describeDuration(logSeconds(log))}` : '';
  return [
    count('reports') > 0 && `Read ${counted(count('reports'), 'report')}${covered}.`,
    count('missing') > 0 && `Skipped ${counted(count('missing'), 'row')} without a report.`,
    count('rounded') > 0 && `Rounded ${counted(count('rounded'), 'averaged value')} to the nearest CQI.`,
    !!log &&
      count('untimed') > 0 &&
      `Counted ${counted(count('untimed'), 'report')} without a time, which the log leaves out.`,
    !!log && count('gaps') > 0 && `Left out ${counted(count('gaps'), 'gap')} of more than ten usual steps.`,
    !!log && count('backward') > 0 && `Left out ${counted(count('backward'), 'step')} back in time.`,
    !log &&
      files.some((file) => file.log) &&
      'Not all of the files have times, so together they give counts only.',
  ];
}

/** The counts of all files summed, and their logs one after another. */
export function combine(files: Measurements[]): CqiReading {
  const [noLink, ...counts] = noCounts().map((_, cqi) => sum(files.map((file) => file.counts[cqi])));
  const problem = weightsProblem(counts, 'count');
  if (problem) throw refusal(problem);

  const log = joinLogs(files);
  const own = [...new Set(files.flatMap(({ notes }) => notes))];
  const unlisted = counts
    .map((_, i) => i + 1)
    .filter((cqi) => files.every(({ listed }) => listed && !listed.has(cqi)));
  const percent = Number(((100 * noLink) / (noLink + sum(counts))).toPrecision(3));
  const notes = [
    ...own.slice(0, MOST_NOTES),
    own.length > MOST_NOTES && `There are ${own.length - MOST_NOTES} more such remarks.`,
    unlisted.length > 0 && `Not listed, and taken as 0: CQI ${unlisted.join(', ')}.`,
    ...describeLogs(files, log),
    noLink > 0 &&
      `CQI 0 means no link. Its ${percent}% of the reports are left out of the counts${log ? ', and stay in the log' : ''}.`,
  ];
  return {
    counts,
    log,
    notes: notes.filter((note) => note !== false),
    ...(files.some((file) => file.choseColumns) && { choseColumns: true }),
  };
}
