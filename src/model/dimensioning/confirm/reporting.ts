import type { Task } from '../../task.ts';

/** Runs a task, and yields `report()` in place of each progress of its own. */
export function* reporting<Result, Own, Progress>(
  task: Task<Result, Own>,
  report: (own: Own) => Progress,
): Task<Result, Progress> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      yield step.value === undefined ? undefined : report(step.value);
    }
  } finally {
    // A caller that drops this task drops the inner one too.
    task.return(undefined as Result);
  }
}
