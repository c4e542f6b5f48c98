import { jobOf } from './job-key.ts';
import type { Job, Output } from './jobs.ts';
import type { Pool } from './pool.ts';
import type { Fault } from './runner.ts';

export interface Result<J extends Job = Job> extends Partial<Fault> {
  status: 'running' | 'done' | 'stopped' | 'failed';
  /** The result when done; until then, the progress so far. */
  output?: Output<J>;
}

/** Whether running a job again may help, which it cannot where the job itself was refused. */
export function isRetryable(result: Pick<Result, 'status' | 'mishap'> | undefined): boolean {
  return result?.status === 'stopped' || result?.mishap === 'died';
}

/** Why a job has ended short of its result, if it has. */
export function interruption(result: Pick<Result, 'status' | 'error'> | undefined): string | undefined {
  return result?.status === 'stopped' ? 'The computation was stopped.' : result?.error;
}

interface Entry {
  job: Job;
  result: Result;
  users: number;
  cancel(): void;
}

/** How many results that nobody is looking at are kept. */
const KEPT = 200;

/**
 * Results filed under the text of their job, so that one can never show under other parameters.
 * A job runs while someone holds it, and its result outlasts them, so going back computes nothing.
 */
export class ResultCache {
  private readonly entries = new Map<string, Entry>();
  private readonly pool: Pick<Pool, 'run'>;
  private readonly onChange: () => void;

  constructor(pool: Pick<Pool, 'run'>, onChange: () => void) {
    this.pool = pool;
    this.onChange = onChange;
  }

  get(key: string): Result | undefined {
    return this.entries.get(key)?.result;
  }

  /** Starts the job unless it is known, and returns a function that lets go of it. */
  hold(key: string): () => void {
    const entry = this.entries.get(key) ?? this.start({ job: jobOf(key), users: 0 } as Entry);
    // A Map keeps its order, so filing anew makes this the last to be evicted.
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.users++;
    return () => {
      entry.users--;
      // The same render may hold the job again, and then it should run on.
      queueMicrotask(() => this.release(key, entry));
    };
  }

  /** Stops one job, or all. What a job had got to is kept, unless it is rough. A portrait is quick, and goes on. */
  stop(key?: string): void {
    for (const entry of key === undefined ? this.entries.values() : [this.entries.get(key)]) {
      if (entry?.result.status !== 'running' || entry.job.kind === 'portrait') continue;
      entry.cancel();
      const { output } = entry.result;
      const rough = output && 'rough' in output && output.rough;
      this.update(entry, { status: 'stopped', output: rough ? undefined : output });
    }
  }

  /** Runs again every stopped or failed job that is still held. A simulation goes on from where it was. */
  retry(): void {
    for (const entry of this.entries.values()) {
      const { status } = entry.result;
      if (entry.users > 0 && (status === 'stopped' || status === 'failed')) this.start(entry);
    }
    this.onChange();
  }

  private start(entry: Entry): Entry {
    const { job } = entry;
    const resume =
      job.kind === 'simulation' ? (entry.result?.output as Output<typeof job> | undefined) : undefined;
    entry.result = resume ? { status: 'running', output: resume } : { status: 'running' };
    entry.cancel = this.pool.run(resume ? ({ ...job, resume } as Job) : job, {
      onProgress: (output) => this.update(entry, { status: 'running', output }),
      onDone: (output) => this.update(entry, { status: 'done', output }),
      onError: (fault) => this.update(entry, { status: 'failed', ...fault }),
    });
    return entry;
  }

  private update(entry: Entry, result: Result): void {
    entry.result = result;
    this.onChange();
  }

  private release(key: string, entry: Entry): void {
    const { status } = entry.result;
    if (
      entry.users === 0 &&
      (status === 'running' || status === 'failed') &&
      this.entries.get(key) === entry
    ) {
      entry.cancel();
      this.entries.delete(key);
    }
    for (const [oldKey, old] of this.entries) {
      if (this.entries.size <= KEPT) break;
      if (old.users === 0 && old.result.status !== 'running') this.entries.delete(oldKey);
    }
  }
}
