import type { LogEntry } from '../../radio/channel/cqi-log.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { MAX_CQI_ROWS } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import type { Noted, Options } from '../table/choose-sheet.ts';

export type TimeUnit = 'seconds' | 'milliseconds' | 'microseconds' | 'nanoseconds' | 'days';

export interface CqiOptions extends Options {
  /** What messages call the file. */
  name?: string;
  cqi?: string;
  /** The column that says how often each row's CQI was reported. Without one, each row is a report. */
  count?: string | null;
  time?: string | null;
  /** The column with each report's rank. */
  rank?: string | null;
  /** The column that tells users or cells apart, or several joined by “ + ”. */
  user?: string | null;
  /** Take CQI 0 in a log as no report, for a tool that writes it as filler. Otherwise it means no link. */
  zeroAsMissing?: boolean;
  /** Of times that are plain numbers. */
  timeUnit?: TimeUnit;
  /** The columns that each count one CQI, by their label with # for the CQI and * for any rank: `Rank*.CQI#`. */
  counters?: string;
}

export interface CqiReading extends Noted {
  /** Of CQI 1–15. */
  counts: number[];
  /** For rank 1, 2, …: the counts of CQI 1–15, which sum to `counts`. Only if every file gives the rank. */
  countsByRank?: number[][];
  /** How long each CQI and rank lasted, with equal neighbours joined, or null without times. */
  log: LogEntry[] | null;
  /** Those of the notes that say why a result may mislead, if any do. */
  warnings?: string[];
  /** The share of a log's reports that are CQI 0, if any are, also with `zeroAsMissing`. */
  zeroShare?: number;
}

/** What one file holds, in a form that adds up over several. */
export interface Measurements extends Noted {
  log: LogEntry[] | null;
  /** Of CQI 0–15. */
  counts: number[];
  /** The same for rank 1, 2, …, if the file gives the rank. */
  byRank?: number[][];
  rows: number;
  /** The CQIs that a table of counts has a place for. A log may hold any. */
  listed?: Set<number>;
  /** How often each thing happened to a log's rows. */
  events?: Partial<Record<LogEvent, number>>;
  /** The usual seconds from one row of a log to the next. */
  step?: number;
  /** Why a log has no report of a link. */
  problem?: string;
}

/** Each row is one of the first three. A missing one may lie `between` two reports that follow on each other. */
export type LogEvent =
  'reports' | 'missing' | 'garbled' | 'between' | 'rounded' | 'zeros' | 'lte' | 'nr' | 'untimed' | Untimed;
/** Why a report with a time still lasts for none. */
export type Untimed = 'shared' | 'gaps' | 'backward' | 'last';

/** What phones and base stations write for “no report”: −1, and the largest byte or integer. */
export const NO_REPORT = [-1, 255, 65_535, 2 ** 31 - 1, 2 ** 32 - 1];

export const NOT_CQI = 'a CQI must be a whole number from 0 to 15, not {}.';

export function isCqi(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= CQI_COUNT;
}

export function noCounts(): number[] {
  return Array<number>(CQI_COUNT + 1).fill(0);
}

export function checkRowCount(rows: number): void {
  if (rows > MAX_CQI_ROWS)
    throw tooLarge('There are more than 1,000,000 rows. Keep a shorter stretch of time.');
}
