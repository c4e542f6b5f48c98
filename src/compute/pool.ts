import { isUrgent, type Job, type Output } from './jobs.ts';
import type { Listener, Outcome } from './runner.ts';

export interface Connection {
  run(id: number, job: Job): Promise<Outcome>;
  cancel(id: number): void;
  close(): void;
}

export type Spawn = (listener: Listener, onDeath: () => void) => Connection;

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
}

interface Slot {
  connection?: Connection;
  runs: Map<number, Run>;
  /** Seconds since the worker last spoke. Counted by ticks, so that a sleeping laptop does not count. */
  silence: number;
}

/** A worker that the browser kills sends no event, so one that stays silent this long counts as dead. */
const MAX_SILENCE_SECONDS = 10;
/** What a worker gets on top, to load over a slow network. */
const LOADING_SECONDS = 20;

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

  /** Starts a job and returns a function that cancels it. No handler is called after that. */
  run<J extends Job>(job: J, handlers: Handlers<J>): () => void {
    const run: Run = { id: ++this.lastId, job, handlers, deaths: 0 };
    this.queue.push(run);
    this.dispatch();
    return () => {
      this.queue = this.queue.filter((waiting) => waiting !== run);
      for (const slot of this.slots) if (slot.runs.delete(run.id)) slot.connection?.cancel(run.id);
      // Jobs are dropped in groups. Waiting for the rest keeps a doomed one from being started.
      queueMicrotask(() => this.dispatch());
    };
  }

  private dispatch(): void {
    for (const run of this.queue.splice(0)) {
      // An exact curve waits for a worker without another, since each may take hundreds of megabytes.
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
    slot.runs.set(run.id, run);
    const settle = (outcome: Outcome): void => {
      if (slot.connection !== connection) return;
      slot.silence = 0;
      if (!slot.runs.delete(run.id)) return;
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
    const connection: Connection = this.spawn(listener, () => this.replaceWorker(slot, connection));
    slot.silence = -LOADING_SECONDS;
    return (slot.connection = connection);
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
    connection.close();
    slot.connection = undefined;
    const orphans = [...slot.runs.values()];
    slot.runs.clear();
    this.onRestart();
    for (const run of orphans) {
      if (++run.deaths < 2) this.queue.unshift(run);
      else
        run.handlers.onError(
          'The background worker stopped twice on this computation, so there is no result.',
        );
    }
    this.dispatch();
  }
}
