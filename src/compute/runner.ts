/** The worker's side: runs jobs in short slices, so that it can hear a cancel between them. */
import { RelsError } from '../model/error.ts';
import type { Job, Output } from './jobs.ts';
import { taskFor } from './tasks.ts';

const SLICE_MS = 8;
/** A job that ends sooner than this sends no progress, which spares the page a render. */
const REPORT_MS = 60;
const HEARTBEAT_MS = 500;

/** Called with a job's progress, or with its id alone to show that the worker is alive. */
export type Listener = (id: number, progress?: Output) => void;

export type Outcome = { output: Output } | { error: string } | { cancelled: true };

export class Runner {
  private listener: Listener = () => {};
  private readonly active = new Set<number>();
  private readonly pause: () => Promise<void>;

  /** `pause` must let waiting messages in, which a resolved promise does not. */
  constructor(pause: () => Promise<void>) {
    this.pause = pause;
  }

  /** One listener serves all jobs, as each comlink callback would hold a port of its own. */
  connect(listener: Listener): void {
    this.listener = listener;
  }

  cancel(id: number): void {
    this.active.delete(id);
  }

  async run(id: number, job: Job): Promise<Outcome> {
    this.active.add(id);
    const heartbeat = setInterval(() => this.listener(id), HEARTBEAT_MS);
    try {
      if (job.kind !== 'readDemand') return await this.slice(id, job);
      const { readDemand } = await import('../import/read-demand.ts');
      return { output: await readDemand(job.bytes) };
    } catch (error) {
      return {
        error: error instanceof RelsError ? error.message : `The computation failed: ${String(error)}`,
      };
    } finally {
      clearInterval(heartbeat);
      this.active.delete(id);
    }
  }

  private async slice(id: number, job: Parameters<typeof taskFor>[0]): Promise<Outcome> {
    const task = taskFor(job);
    let reported = performance.now();
    let progress: Output | undefined;
    for (;;) {
      await this.pause();
      if (!this.active.has(id)) return { cancelled: true };
      for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
        const step = task.next();
        if (step.done) return { output: step.value };
        progress = step.value ?? progress;
      }
      if (progress && performance.now() > reported + REPORT_MS) {
        this.listener(id, progress);
        progress = undefined;
        reported = performance.now();
      }
    }
  }
}
