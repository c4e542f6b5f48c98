import { type LogEntry, MAX_LOG_ENTRIES } from '../../radio/channel/cqi-log.ts';
import { tooLarge } from '../refusal.ts';
import type { Untimed } from './reading.ts';

/** In place of the CQI of a row without a report. */
export const MISSING = -1;

/** A step of more than this many median steps is a pause in the measuring, not a CQI that lasted. */
const GAP_STEPS = 10;
/** A clock may be set back now and then. If it goes back more often than this, the rows are not in order. */
const MOST_BACKWARD_SHARE = 0.2;

/** Adds a stretch to a log, joined to the last one if the CQI is the same. */
export function extendLog(log: LogEntry[], cqi: number, seconds: number): void {
  const last = log.at(-1);
  if (last?.cqi === cqi) last.seconds += seconds;
  else if (log.push({ cqi, seconds }) > MAX_LOG_ENTRIES)
    throw tooLarge(
      'The CQI changes more than 200,000 times. Keep a shorter stretch of time, or fewer users.',
    );
}

/** For each user, the time and the CQI of each row in turn. */
export type Timeline = Map<string, number[]>;

/** The median of the steps that move on, negative if the newest row comes first. Undefined if they go both ways. */
export function medianStep(timeline: Timeline): number | undefined {
  const sides: number[][] = [[], []];
  for (const rows of timeline.values())
    for (let i = 2; i < rows.length; i += 2)
      if (rows[i] !== rows[i - 2]) sides[Number(rows[i] > rows[i - 2])].push(rows[i] - rows[i - 2]);
  const [against, along] = sides.sort((a, b) => a.length - b.length);
  const count = along.length;
  if (count === 0 || against.length > Math.max(MOST_BACKWARD_SHARE * count, Math.min(count - 1, 1)))
    return undefined;
  const sorted = Float64Array.from(along).sort();
  return (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
}

/** Turns reports at moments into CQIs with durations. A report lasts until the same user's next row in time. */
export function toLog(
  timeline: Timeline,
  median: number,
  secondsPerUnit: number,
): [LogEntry[], Record<Untimed, number>] {
  const log: LogEntry[] = [];
  const untimed = { shared: 0, gaps: 0, backward: 0, last: 0 };
  for (const rows of timeline.values()) {
    for (let i = 0; i < rows.length; i += 2) {
      if (rows[i + 1] === MISSING) continue;
      const step = rows[i + 2 * Math.sign(median)] - rows[i];
      if (Number.isNaN(step)) untimed.last++;
      else if (step < 0) untimed.backward++;
      // Rounding must not turn a step of just ten medians into a gap.
      else if (step > GAP_STEPS * Math.abs(median) * (1 + 1e-4)) untimed.gaps++;
      else if (step * secondsPerUnit < 1e-6) untimed.shared++;
      else extendLog(log, rows[i + 1], step * secondsPerUnit);
    }
  }
  return [median > 0 ? log : log.reverse(), untimed];
}
