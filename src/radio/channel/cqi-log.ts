import { quote } from '../../model/error.ts';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import { CQI_COUNT } from '../carrier/cqi-tables.ts';

/** A stretch of a measured log during which the CQI stayed the same. CQI 0 is no link. */
export interface LogEntry {
  cqi: number;
  seconds: number;
  /** The rank that was reported with the CQI. The cell's layers if left out. */
  layers?: number;
}

export const MAX_LOG_ENTRIES = 200_000;

export const LOG_RANGES: Record<'cqi' | 'seconds', Range> = {
  cqi: { label: 'the CQI', min: 0, max: CQI_COUNT, integer: true },
  seconds: { label: 'the seconds', min: 1e-12, max: 1e12, orZero: true },
};

/** For each valid log that has been used: a copy, as a program may change it in place, and what was made from it. */
const kept = new WeakMap<LogEntry[], { copy: Float64Array; made: Map<unknown, unknown> }>();

function unchanged(log: LogEntry[]): boolean {
  const copy = kept.get(log)?.copy;
  if (copy?.length !== 2 * log.length) return false;
  for (let i = 0; i < log.length; i++) {
    if (log[i]?.cqi !== copy[2 * i] || log[i].seconds !== copy[2 * i + 1]) return false;
  }
  return true;
}

/** What `make` gives for a valid log. It runs once for each log, as a long one takes tens of milliseconds. */
export function madeOnce<Result>(log: LogEntry[], make: (log: LogEntry[]) => Result): Result {
  if (!unchanged(log)) {
    const copy = new Float64Array(2 * log.length);
    for (let i = 0; i < log.length; i++) {
      copy[2 * i] = log[i].cqi;
      copy[2 * i + 1] = log[i].seconds;
    }
    kept.set(log, { copy, made: new Map() });
  }
  const { made } = kept.get(log)!;
  if (!made.has(make)) made.set(make, make(log));
  return made.get(make) as Result;
}

/** What is wrong with a log, or null if nothing is. */
export function logProblem(log: unknown): string | null {
  if (!Array.isArray(log) || log.length < 1 || log.length > MAX_LOG_ENTRIES) {
    const given = Array.isArray(log) ? log.length.toLocaleString('en-US') : quote(log);
    return `The log must be a list of 1 to 200,000 entries, each a CQI and its seconds, not ${given}.`;
  }
  const entries = log as LogEntry[];
  if (unchanged(entries)) return null;
  const index = entries.findIndex(
    (entry) => !inRange(entry?.cqi, LOG_RANGES.cqi) || !inRange(entry.seconds, LOG_RANGES.seconds),
  );
  if (index >= 0) {
    const key = inRange(entries[index]?.cqi, LOG_RANGES.cqi) ? 'seconds' : 'cqi';
    return `Log entry ${index + 1}: ${describeRange(LOG_RANGES[key])}, not ${quote(entries[index]?.[key])}.`;
  }
  return entries.some(({ cqi, seconds }) => cqi > 0 && seconds > 0)
    ? null
    : 'The log never has a link: it spends no time at CQI 1 or above.';
}

export function logSeconds(log: LogEntry[]): number {
  return log.reduce((sum, { seconds }) => sum + seconds, 0);
}

export function describeDuration(seconds: number): string {
  const [size, unit] = seconds < 120 ? [1, 's'] : seconds < 7200 ? [60, 'min'] : [3600, 'h'];
  return `${(seconds / size).toLocaleString('en-US', { maximumSignificantDigits: 3 })} ${unit}`;
}
