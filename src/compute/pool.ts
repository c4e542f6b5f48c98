import { isUrgent, type Job, type Output } from './jobs.ts';
import type { Delegate, Fault, Listener, Outcome } from './runner.ts';
import { UNLOADED } from './unloaded.ts';

export interface Connection {
  run(id: number, job: Job): Promise<Outcome>;
  cancel(id: number): void;
  hasGrownLarge(): Promise<boolean>;
  close(): void;
}

type Mishap = NonNullable<Fault['mishap']>;

export type Spawn = (
  listener: Listener,
  onDeath: (mishap?: Mishap) => void,
  delegate: Delegate,
) => Connection;

export interface Handlers<J extends Job = Job> {
  onProgress?(progress: Output<J>): void;
  onDone(output: Output<J>): void;
  onError(fault: Fault): void;
}

interface Run {
  id: number;
  job: Job;
  handlers: Handlers;
  deaths: number;
  /** Drops the parts of the job that other workers have in hand. It is there while the job waits for them. */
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

/** The most streams that wait in a worker behind the one that it runs. */
const MAX_STREAMS_AHEAD = 8;

const MISHAPS: Record<Mishap, string> = {
  died: 'The background worker stopped twice on this computation, so there is no result.',
  unloaded: UNLOADED,
};

/** A worker's exact curves and streams. Each fills a core, and a curve much memory, unless it waits for its parts. */
function heavyRuns({ runs }: Slot): Run[] {
  return [...runs.values()].filter(({ job, dropParts }) => !isUrgent(job) && !dropParts);
}

function isStream({ job }: Run): boolean {
  return job.kind === 'stream';
}

/** A fixed number of workers, started on demand and replaced when they die. */
export class Pool {
  private readonly slots: Slot[];
  private readonly spawn: Spawn;
  private readonly onMishap: (mishap: Mishap) => void;
  private queue: Run[] = [];
  private lastId = 0;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(size: number, spawn: Spawn, onMishap: (mishap: Mishap) => void) {
    this.slots = Array.from({ length: size }, () => ({ runs: new Map(), silence: 0 }));
    this.spawn = spawn;
    this.onMishap = onMishap;
  }

  /** Starts the workers ahead of their first jobs. */
  prepare(count: number): void {
    for (const slot of this.slots.slice(0, count)) if (!slot.connection) this.connect(slot);
  }

  /** Starts a job and returns a function that cancels it. No handler is called after that. */
  run<J extends Job>(job: J, handlers: Handlers<J>): () => void {
    const cancel = this.enqueue(job, handlers);
    this.dispatch();
    return cancel;
  }

  private enqueue(job: Job, handlers: Handlers): () => void {
    const run: Run = { id: ++this.lastId, job, handlers, deaths: 0 };
    this.queue.push(run);
    return () => {
      run.dropParts?.();
      this.queue = this.queue.filter((waiting) => waiting !== run);
      for (const slot of this.slots) if (slot.runs.delete(run.id)) slot.connection?.cancel(run.id);
      // Jobs are dropped in groups. Waiting for the rest keeps a doomed one from being started.
      queueMicrotask(() => this.dispatch());
    };
  }

  /**
   * The worker that a job can go to now. A heavy job waits for a worker without another, but a stream may line up
   * behind streams, so that no worker waits for the page between two. The lines shorten as the `waiting` jobs run
   * out, so that the workers end a round together.
   */
  private slotFor(run: Run, waiting: number): Slot | undefined {
    const ahead = Math.min(MAX_STREAMS_AHEAD, Math.ceil(waiting / (2 * this.slots.length)));
    const load = (slot: Slot): number => (isStream(run) ? heavyRuns(slot).length : 0);
    const fits = (heavy: Run[]): boolean =>
      heavy.length === 0 || (heavy.length <= ahead && [run, ...heavy].every(isStream));
    return this.slots
      .filter((slot) => isUrgent(run.job) || fits(heavyRuns(slot)))
      .sort((a, b) => load(a) - load(b) || a.runs.size - b.runs.size)[0];
  }

  private dispatch(): void {
    const runs = this.queue.splice(0);
    for (const [place, run] of runs.entries()) {
      // No heavy job overtakes another, or a round of streams could keep a curve waiting for good.
      const behind = this.queue.length > 0 && !isUrgent(run.job);
      const slot = behind ? undefined : this.slotFor(run, runs.length - place);
      if (slot) this.start(slot, run);
      else this.queue.push(run);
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
      if ('error' in outcome) {
        if (outcome.mishap) this.onMishap(outcome.mishap);
        run.handlers.onError(outcome);
      }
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
      (mishap) => this.replaceWorker(slot, connection, mishap),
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
      if (jobs.length === 0) return resolve([]);
      const outputs: Output[] = [];
      let left = jobs.length;
      const end = (result: Output[] | null): void => {
        parent.dropParts = undefined;
        resolve(result);
      };
      const cancels = jobs.map((job, i) =>
        this.enqueue(job, {
          onDone(output) {
            outputs[i] = output;
            if (--left === 0) end(outputs);
          },
          onError(fault) {
            if (!parent.dropParts) return;
            parent.dropParts();
            parent.handlers.onError(fault);
          },
        }),
      );
      parent.dropParts = () => {
        cancels.forEach((cancel) => cancel());
        end(null);
      };
      this.dispatch();
    });
  }

  private tick(): void {
    for (const slot of this.slots) {
      if (slot.runs.size > 0 && ++slot.silence > MAX_SILENCE_SECONDS)
        this.replaceWorker(slot, slot.connection!);
    }
  }

  /** Gives a dead worker's jobs one more try. A job that outlives two workers may be what kills them. */
  private replaceWorker(slot: Slot, connection: Connection, mishap: Mishap = 'died'): void {
    if (slot.connection !== connection) return;
    this.disconnect(slot);
    for (const run of slot.runs.values()) run.dropParts?.();
    const orphans = [...slot.runs.values()];
    slot.runs.clear();
    this.onMishap(mishap);
    for (const run of orphans) {
      if (++run.deaths < 2) this.queue.unshift(run);
      else run.handlers.onError({ error: MISHAPS[mishap], mishap });
    }
    this.dispatch();
  }
}
