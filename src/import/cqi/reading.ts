import type { LogEntry } from '../../radio/channel/cqi-log.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { tooLarge } from '../refusal.ts';

export type TimeUnit = 'seconds' | 'milliseconds' | 'microseconds' | 'nanoseconds' | 'days';

/** The answers to a reader's questions. A column goes by its name in `question.columns`, and null means none. */
export interface CqiOptions {
  /** What messages call the file. */
  name?: string;
  sheet?: string;
  cqi?: string;
  /** The column that says how often each row's CQI was reported. Without one, each row is a report. */
  count?: string | null;
  time?: string | null;
  user?: string | null;
  /** Of times that are plain numbers. */
  timeUnit?: TimeUnit;
  /** The columns that each count one CQI, by their label with # for its number: `L.ChMeas.CQI.DL.#`. */
  counters?: string;
  /** Refuse with the question even if the columns are clear. */
  ask?: boolean;
}

export interface CqiReading {
  /** Of CQI 1–15. */
  counts: number[];
  /** How long each CQI lasted, with equal neighbours joined, or null without times. */
  log: LogEntry[] | null;
  /** What the reader did to the data, a sentence each. */
  notes: string[];
  /** The reader took some of the columns where it might have taken others, which `ask` offers. */
  choseColumns?: boolean;
}

/** What one file holds, in a form that adds up over several. */
export interface Measurements {
  /** Of CQI 0–15. */
  counts: number[];
  log: LogEntry[] | null;
  notes: string[];
  rows: number;
  choseColumns?: boolean;
  /** The CQIs that a table of counts has a place for. A log may hold any. */
  listed?: Set<number>;
  /** How often each thing happened to a log's rows. */
  events?: Record<LogEvent, number>;
}

export type LogEvent = 'reports' | 'missing' | 'rounded' | 'untimed' | 'gaps' | 'backward';

export function noCounts(): number[] {
  return Array<number>(CQI_COUNT + 1).fill(0);
}

export function checkRowCount(rows: number): void {
  if (rows > MAX_CQI_ROWS)
    throw tooLarge('There are more than 1,000,000 rows. Keep a shorter stretch of time.');
}
