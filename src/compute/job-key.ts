/** A job as text, under which its result is filed. A CQI log can take megabytes, so it stands as a number. */
import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { logLists } from '../scenario/formats/log-lists.ts';
import type { Job } from './jobs.ts';

const numbers = new WeakMap<object, number>();
const logs: WeakRef<LogEntry[]>[] = [];

export function keyOf(job: Job): string {
  return JSON.stringify(job, (name, value) => {
    if (name !== 'log' || !Array.isArray(value)) return value;
    if (!numbers.has(value)) numbers.set(value, logs.push(new WeakRef(value)) - 1);
    return numbers.get(value);
  });
}

const packed = new WeakMap<LogEntry[], Job['packedLog']>();

function pack(log: LogEntry[]): Job['packedLog'] {
  if (!packed.has(log)) {
    const { cqi, seconds, layers } = logLists(log);
    packed.set(log, {
      cqi: Uint8Array.from(cqi),
      seconds: Float64Array.from(seconds),
      layers: layers && Uint8Array.from(layers),
    });
  }
  return packed.get(log);
}

/** The job as it is sent to a worker. Only while someone still holds its log. */
export function jobOf(key: string): Job {
  const extra: Pick<Job, 'packedLog'> = {};
  const job: Job = JSON.parse(key, (name, value) => {
    if (name !== 'log' || typeof value !== 'number') return value;
    extra.packedLog = pack(logs[value].deref()!);
    return undefined;
  });
  return { ...job, ...extra };
}
