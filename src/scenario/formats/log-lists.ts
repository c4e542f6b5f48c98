/** A CQI log as two lists, which take a fraction of the room of a list of pairs, and are quick to copy. */
import type { LogEntry } from '../../radio/channel/cqi-log.ts';

export type LogLists = Record<'cqi' | 'seconds', number[]>;

export function logLists(log: LogEntry[]): LogLists {
  return { cqi: log.map(({ cqi }) => cqi), seconds: log.map(({ seconds }) => seconds) };
}

export function logEntries({ cqi, seconds }: Record<'cqi' | 'seconds', ArrayLike<number>>): LogEntry[] {
  return Array.from(cqi, (value, i) => ({ cqi: value, seconds: seconds[i] }));
}
