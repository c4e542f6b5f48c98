/** The run that the user has started. It goes on while they look elsewhere, and ends with an edit of what it simulates. */
import { partsOf } from '../../compute/curves.ts';
import { keyOf } from '../../compute/job-key.ts';
import type { Job } from '../../compute/jobs.ts';
import type { Study } from '../../scenario/scenario.ts';
import { useKeptJob } from '../../state/kept-job.ts';
import { currentScenario, useStore } from '../../state/store.ts';
import { verificationOf } from './verification.ts';

let unsubscribe: (() => void) | undefined;

function jobOf(study: Study): Job {
  const { subject, plan } = verificationOf(study);
  return partsOf(subject, { workers: 1, plan })[0].job;
}

/** Starts the run of the study that the page is about, in place of any other. */
export function requestRun(): void {
  const { active } = currentScenario();
  const job = jobOf(currentScenario()[active]);
  useKeptJob.setState(job, true);
  unsubscribe?.();
  unsubscribe = useStore.subscribe(({ scenario }, { scenario: before }) => {
    if (scenario[active] === before[active] || keyOf(jobOf(scenario[active])) === keyOf(job)) return;
    useKeptJob.setState(undefined, true);
    unsubscribe?.();
  });
}
