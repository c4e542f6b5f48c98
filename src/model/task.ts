/**
 * A computation that pauses often, so that a worker can read its messages and drop it midway.
 * It yields `undefined` at a bare pause, or a `Progress` when it has something to tell.
 */
export type Task<Result, Progress = never> = Generator<Progress | undefined, Result, void>;

/** Runs a task to its end without pausing. */
export function finish<Result>(task: Task<Result, unknown>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
