import { quote } from '../../model/error.ts';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import { CQI_COUNT } from '../carrier/cqi-tables.ts';
import { CELL_RANGES } from '../cell-ranges.ts';

/** A stretch of a measured log during which the CQI stayed the same. CQI 0 is no link. */
export interface LogEntry {
  cqi: number;
  seconds: number;
  /** The rank that was reported with the CQI. The cell's layers if left out. */
  layers?: number;
}

export const MAX_LOG_ENTRIES = 200_000;

export const LOG_RANGES: Record<keyof LogEntry, Range> = {
  cqi: { label: 'the CQI', min: 0, max: CQI_COUNT, integer: true },
  seconds: { label: 'the seconds', min: 1e-12, max: 1e12, orZero: true },
  layers: { ...CELL_RANGES.layers, label: 'the layers' },
};

/** A log by columns, which are small and so quick to compare with. The layers are 0 where there is no rank. */
interface Copy {
  cqi: Uint8Array;
  seconds: Float64Array;
  layers: Uint8Array;
}

/** For each valid log that has been checked: a copy, as a program may change it in place. */
const copies = new WeakMap<LogEntry[], Copy>();

function unchanged(log: LogEntry[]): boolean {
  const copy = copies.get(log);
  if (copy?.cqi.length !== log.length) return false;
  const { cqi, seconds, layers } = copy;
  for (let i = 0; i < log.length; i++) {
    const entry = log[i];
    if (entry?.cqi !== cqi[i] || entry.seconds !== seconds[i]) return false;
    if (layers[i] === 0 ? entry.layers !== undefined : entry.layers !== layers[i]) return false;
  }
  return true;
}

function copyOf(log: LogEntry[]): Copy {
  const cqi = new Uint8Array(log.length);
  const seconds = new Float64Array(log.length);
  const layers = new Uint8Array(log.length);
  for (let i = 0; i < log.length; i++) {
    cqi[i] = log[i].cqi;
    seconds[i] = log[i].seconds;
    layers[i] = log[i].layers ?? 0;
  }
  return { cqi, seconds, layers };
}

/**
 * Of a log that has just passed `logProblem`: an object that stays the same for as long as the log does, under which
 * to keep what is made from it.
 */
export function versionOf(log: LogEntry[]): object {
  return copies.get(log)!;
}

function wrongField(entry: LogEntry | undefined): keyof LogEntry | null {
  if (!inRange(entry?.cqi, LOG_RANGES.cqi)) return 'cqi';
  if (!inRange(entry.seconds, LOG_RANGES.seconds)) return 'seconds';
  return entry.layers === undefined || inRange(entry.layers, LOG_RANGES.layers) ? null : 'layers';
}

/** What is wrong with a log, or null if nothing is. */
export function logProblem(log: unknown): string | null {
  if (!Array.isArray(log) || log.length < 1 || log.length > MAX_LOG_ENTRIES) {
    const given = Array.isArray(log) ? log.length.toLocaleString('en-US') : quote(log);
    return `The log must be a list of 1 to 200,000 entries, each a CQI and its seconds, not ${given}.`;
  }
  const entries = log as LogEntry[];
  if (unchanged(entries)) return null;
  const index = entries.findIndex(wrongField);
  if (index >= 0) {
    const key = wrongField(entries[index])!;
    return `Log entry ${index + 1}: ${describeRange(LOG_RANGES[key])}, not ${quote(entries[index]?.[key])}.`;
  }
  if (!entries.some(({ cqi, seconds }) => cqi > 0 && seconds > 0))
    return 'The log never has a link: it spends no time at CQI 1 or above.';
  copies.set(entries, copyOf(entries));
  return null;
}

/** The time that a log covers. The count stops once it has reached `enough`. */
export function logSeconds(log: LogEntry[], enough = Infinity): number {
  let total = 0;
  for (let i = 0; i < log.length && total < enough; i++) total += log[i].seconds;
  return total;
}

export function describeDuration(seconds: number): string {
  const [size, unit] = seconds < 120 ? [1, 's'] : seconds < 7200 ? [60, 'min'] : [3600, 'h'];
  return `${(seconds / size).toLocaleString('en-US', { maximumSignificantDigits: 3 })} ${unit}`;
}
