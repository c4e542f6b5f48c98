/** The worker's side: runs jobs in short slices, so that it can hear a cancel between them. */
import { type ErrorKind, RelsError } from '../model/error.ts';
import { hasUsedMuchMemory } from '../model/numerics/kernels/arena.ts';
import type { StreamRequest, StreamState } from '../model/simulation/stream.ts';
import type { Job, Output } from './jobs.ts';
import { taskFor } from './tasks.ts';
import { isUnloaded, UNLOADED } from './unloaded.ts';

const SLICE_MS = 8;
/** A job that ends sooner than this sends no progress, which spares the page a render. */
const REPORT_MS = 60;
const HEARTBEAT_MS = 500;

/** Called with a job's progress, or with its id alone to show that the worker is alive. */
export type Listener = (id: number, progress?: Output) => void;

/** Has the pool run part of a job, on whichever workers are free. It is null if that job has been dropped. */
export type Delegate = (id: number, jobs: Job[]) => Promise<Output[] | null>;

/** Why a job has no result. */
export interface Fault {
  error: string;
  /** The kind of the RelsError, where the model refused the job. */
  errorKind?: ErrorKind;
  /** Where the job is not to blame: its worker died, or code that it needs could not be loaded. */
  mishap?: 'died' | 'unloaded';
}

export type Outcome = { output: Output } | Fault | { cancelled: true };

function faultOf(error: unknown): Fault {
  if (error instanceof RelsError) return { error: error.message, errorKind: error.kind };
  if (isUnloaded(error)) return { error: UNLOADED, mishap: 'unloaded' };
  return { error: `The computation failed: ${String(error)}` };
}

export class Runner {
  private listener: Listener = () => {};
  private delegate: Delegate = async () => null;
  private readonly active = new Set<number>();
  private lastStream: Promise<Outcome> = Promise.resolve({ cancelled: true });
  private readonly pause: () => Promise<void>;

  /** `pause` must let waiting messages in, which a resolved promise does not. */
  constructor(pause: () => Promise<void>) {
    this.pause = pause;
  }

  /** These two serve all jobs, as each comlink callback would hold a port of its own. */
  connect(listener: Listener, delegate: Delegate): void {
    this.listener = listener;
    this.delegate = delegate;
  }

  cancel(id: number): void {
    this.active.delete(id);
  }

  hasGrownLarge(): boolean {
    return hasUsedMuchMemory();
  }

  async run(id: number, job: Job): Promise<Outcome> {
    this.active.add(id);
    const heartbeat = setInterval(() => this.listener(id), HEARTBEAT_MS);
    const start = (): Promise<Outcome> => this.slice(id, job).catch(faultOf);
    // Streams run one after another, so that the next is at hand while the page hears of the last.
    const outcome = await (job.kind === 'stream' ? (this.lastStream = this.lastStream.then(start)) : start());
    clearInterval(heartbeat);
    this.active.delete(id);
    return outcome;
  }

  private async slice(id: number, job: Job): Promise<Outcome> {
    // A task cannot await, so it leaves its streams here and pauses until their states have come back.
    const handover: { requests?: StreamRequest[]; states?: Output[] | null } = {};
    const task = await taskFor(job, function* (requests) {
      handover.requests = requests;
      yield;
      return handover.states as StreamState[];
    });
    let reported = performance.now();
    let progress: Output | undefined;
    for (;;) {
      await this.pause();
      if (!this.active.has(id) || handover.states === null) {
        task.return(undefined!);
        return { cancelled: true };
      }
      for (const end = performance.now() + SLICE_MS; performance.now() < end && !handover.requests;) {
        const step = task.next();
        if (step.done) return { output: step.value };
        progress = step.value ?? progress;
      }
      if (progress && (handover.requests || performance.now() > reported + REPORT_MS)) {
        this.listener(id, progress);
        progress = undefined;
        reported = performance.now();
      }
      if (handover.requests) {
        handover.states = await this.delegate(
          id,
          handover.requests.map((request) => ({ kind: 'stream', request })),
        );
        handover.requests = undefined;
      }
    }
  }
}
