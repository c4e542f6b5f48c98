import { isUrgent, type Job, type Output } from './jobs.ts';
import type { Delegate, Listener, Outcome } from './runner.ts';

export interface Connection {
  run(id: number, job: Job): Promise<Outcome>;
  cancel(id: number): void;
  hasGrownLarge(): Promise<boolean>;
  close(): void;
}

export type Spawn = (listener: Listener, onDeath: () => void, delegate: Delegate) => Connection;

export interface Handlers<J extends Job = Job> {
  onProgress?(progress: Output<J>): void;
  onDone(output: Output<J>): void;
  onError(message: string): void;
}

interface Run {
  id: number;
  job: Job;
  handlers: Handlers;
  deaths: number;
  /** Drops the parts of the job that other workers have in hand. */
  dropParts?(): void;
}

interface Slot {
  connection?: Connection;
  runs: Map<number, Run>;
  /** Seconds since the worker last spoke. Counted by ticks, so that a sleeping laptop does not count. */
  silence: number;
  /** Ends a worker that has grown large, if no job comes first. */
  retirement?: ReturnType<typeof setTimeout>;
}

/** A worker that the browser kills sends no event, so one that stays silent this long counts as dead. */
const MAX_SILENCE_SECONDS = 10;
/** What a worker gets on top, to load over a slow network. */
const LOADING_SECONDS = 20;

/** A worker that has grown large is ended after this long without a job. Its memory cannot shrink otherwise. */
const RETIRE_AFTER_MS = 5000;

/** The one failure that is no fault of the job's, so that trying again may help. */
export const WORKER_DIED = 'The background worker stopped twice on this computation, so there is no result.';

/** A fixed number of workers, started on demand and replaced when they die. */
export class Pool {
  private readonly slots: Slot[];
  private readonly spawn: Spawn;
  private readonly onRestart: () => void;
  private queue: Run[] = [];
  private lastId = 0;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(size: number, spawn: Spawn, onRestart: () => void) {
    this.slots = Array.from({ length: size }, () => ({ runs: new Map(), silence: 0 }));
    this.spawn = spawn;
    this.onRestart = onRestart;
  }

  /** Starts the workers ahead of their first jobs. */
  prepare(count: number): void {
    for (const slot of this.slots.slice(0, count)) if (!slot.connection) this.connect(slot);
  }

  /** Starts a job and returns a function that cancels it. No handler is called after that. */
  run<J extends Job>(job: J, handlers: Handlers<J>): () => void {
    const run: Run = { id: ++this.lastId, job, handlers, deaths: 0 };
    this.queue.push(run);
    this.dispatch();
    return () => {
      run.dropParts?.();
      this.queue = this.queue.filter((waiting) => waiting !== run);
      for (const slot of this.slots) if (slot.runs.delete(run.id)) slot.connection?.cancel(run.id);
      // Jobs are dropped in groups. Waiting for the rest keeps a doomed one from being started.
      queueMicrotask(() => this.dispatch());
    };
  }

  private dispatch(): void {
    for (const run of this.queue.splice(0)) {
      // An exact curve or a stream waits for a worker without another, as each fills a core, and a curve much memory.
      const free = this.slots.filter(
        ({ runs }) => isUrgent(run.job) || [...runs.values()].every(({ job }) => isUrgent(job)),
      );
      if (free.length === 0) this.queue.push(run);
      else
        this.start(
          free.reduce((best, slot) => (slot.runs.size < best.runs.size ? slot : best)),
          run,
        );
    }
    if (this.slots.some((slot) => slot.runs.size > 0)) {
      this.watchdog ??= setInterval(() => this.tick(), 1000);
    } else {
      clearInterval(this.watchdog);
      this.watchdog = undefined;
    }
  }

  private start(slot: Slot, run: Run): void {
    const connection = slot.connection ?? this.connect(slot);
    clearTimeout(slot.retirement);
    slot.runs.set(run.id, run);
    const settle = (outcome: Outcome): void => {
      if (slot.connection !== connection) return;
      slot.silence = 0;
      const wanted = slot.runs.delete(run.id);
      if (slot.runs.size === 0) {
        clearTimeout(slot.retirement);
        slot.retirement = setTimeout(() => void this.retireIfLarge(slot, connection), RETIRE_AFTER_MS);
      }
      if (!wanted) return;
      if ('output' in outcome) run.handlers.onDone(outcome.output);
      if ('error' in outcome) run.handlers.onError(outcome.error);
      this.dispatch();
    };
    connection.run(run.id, run.job).then(settle, () => this.replaceWorker(slot, connection));
  }

  private connect(slot: Slot): Connection {
    const listener: Listener = (id, progress) => {
      if (slot.connection !== connection) return;
      slot.silence = 0;
      if (progress) slot.runs.get(id)?.handlers.onProgress?.(progress);
    };
    const connection: Connection = this.spawn(
      listener,
      () => this.replaceWorker(slot, connection),
      (id, jobs) => this.runParts(slot.connection === connection ? slot.runs.get(id) : undefined, jobs),
    );
    slot.silence = -LOADING_SECONDS;
    return (slot.connection = connection);
  }

  private async retireIfLarge(slot: Slot, connection: Connection): Promise<void> {
    const idle = (): boolean => slot.connection === connection && slot.runs.size === 0;
    if (idle() && (await connection.hasGrownLarge()) && idle()) this.disconnect(slot);
  }

  private disconnect(slot: Slot): void {
    slot.connection?.close();
    slot.connection = undefined;
  }

  /** Runs jobs on behalf of another. If one fails, so does that. */
  private runParts(parent: Run | undefined, jobs: Job[]): Promise<Output[] | null> {
    return new Promise((resolve) => {
      if (!parent) return resolve(null);
      const outputs: Output[] = [];
      let left = jobs.length;
      const cancels = jobs.map((job, i) =>
        this.run(job, {
          onDone(output) {
            outputs[i] = output;
            if (--left === 0) resolve(outputs);
          },
          onError(message) {
            parent.dropParts?.();
            parent.handlers.onError(message);
          },
        }),
      );
      parent.dropParts = () => {
        cancels.forEach((cancel) => cancel());
        resolve(null);
      };
    });
  }

  private tick(): void {
    for (const slot of this.slots) {
      if (slot.runs.size > 0 && ++slot.silence > MAX_SILENCE_SECONDS)
        this.replaceWorker(slot, slot.connection!);
    }
  }

  /** Gives a dead worker's jobs one more try. A job that outlives two workers may be what kills them. */
  private replaceWorker(slot: Slot, connection: Connection): void {
    if (slot.connection !== connection) return;
    this.disconnect(slot);
    for (const run of slot.runs.values()) run.dropParts?.();
    const orphans = [...slot.runs.values()];
    slot.runs.clear();
    this.onRestart();
    for (const run of orphans) {
      if (++run.deaths < 2) this.queue.unshift(run);
      else run.handlers.onError(WORKER_DIED);
    }
    this.dispatch();
  }
}
