import { useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import { planQuestion, type PlanQuestion } from '../../scenario/plan.ts';
import { retry, stop, useJob } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { useRestedJob } from '../../state/use-rested-job.ts';

export interface PlanState {
  question: PlanQuestion;
  search: Result<JobOf<'dimension'>>;
  /** Undefined where the chain's answer needs no confirming. */
  confirmation?: Result<JobOf<'confirm'>>;
  stop(): void;
  /** Starts again what was stopped. */
  restart(): void;
}

/** The chain's answer at once, and the simulation's once the inputs rest. */
export function usePlan(): PlanState {
  const inputs = useScenario(
    useShallow(({ mix, goal, cell, cellInUse }) => ({ mix, goal, cell, cellInUse })),
  );
  const seed = useScenario((scenario) => scenario.simulation.seed);
  const question = useMemo(() => planQuestion(inputs), [inputs]);
  const { mix, goal, cell, confirm } = question;

  const searchJob: JobOf<'dimension'> = { kind: 'dimension', mix, ...goal, estimateOnly: confirm };
  const search = useJob(searchJob)!;
  const confirmJob: JobOf<'confirm'> | undefined = confirm
    ? { kind: 'confirm', mix, goal, cell, seed }
    : undefined;
  // A simulation that is stopped before it has begun must not begin after all.
  const [stopped, setStopped] = useState<PlanQuestion>();
  const goingOn = stopped !== question && (search.status === 'running' || search.status === 'done');
  const confirmation = useRestedJob(confirmJob, goingOn && search.status === 'done');

  return {
    question,
    search,
    confirmation: confirmJob && (confirmation ?? { status: goingOn ? 'running' : 'stopped' }),
    stop() {
      setStopped(question);
      stop(searchJob);
      if (confirmJob) stop(confirmJob);
    },
    restart() {
      setStopped(undefined);
      retry();
    },
  };
}
