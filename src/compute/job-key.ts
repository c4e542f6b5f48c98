/** A job as text, under which its result is filed. A CQI log can take megabytes, so it stands as a number. */
import type { Job } from './jobs.ts';

const numbers = new WeakMap<object, number>();
const logs: WeakRef<object>[] = [];

export function keyOf(job: Job): string {
  return JSON.stringify(job, (name, value) => {
    if (name !== 'log' || !Array.isArray(value)) return value;
    if (!numbers.has(value)) numbers.set(value, logs.push(new WeakRef(value)) - 1);
    return numbers.get(value);
  });
}

/** Only while someone still holds the job's log. */
export function jobOf(key: string): Job {
  return JSON.parse(key, (name, value) =>
    name === 'log' && typeof value === 'number' ? logs[value].deref() : value,
  );
}
