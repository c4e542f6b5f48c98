/** A CQI log as a list for each field, which take a fraction of the room of a list of entries, and are quick to copy. */
import type { LogEntry } from '../../radio/channel/cqi-log.ts';

/** `layers` is there if some report has a rank, and is 0 for one that has none. */
export interface LogLists<List = number[]> {
  cqi: List;
  seconds: List;
  layers?: List;
}

export function logLists(log: LogEntry[]): LogLists {
  const lists = { cqi: log.map(({ cqi }) => cqi), seconds: log.map(({ seconds }) => seconds) };
  return log.some(({ layers }) => layers) ? { ...lists, layers: log.map(({ layers = 0 }) => layers) } : lists;
}

export function logEntries({ cqi, seconds, layers }: LogLists<ArrayLike<number>>): LogEntry[] {
  return Array.from(cqi, (value, i) =>
    layers?.[i]
      ? { cqi: value, seconds: seconds[i], layers: layers[i] }
      : { cqi: value, seconds: seconds[i] },
  );
}
