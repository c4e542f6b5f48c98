/** A stretch of a measured log during which the CQI stayed the same. CQI 0 is no link. */
export interface LogEntry {
  cqi: number;
  seconds: number;
}

export const MAX_LOG_ENTRIES = 200_000;
