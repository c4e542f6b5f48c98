import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { keyOf } from '../../compute/job-key.ts';
import type { JobOf } from '../../compute/jobs.ts';
import type { Result } from '../../compute/result-cache.ts';
import { planQuestion, type PlanQuestion } from '../../scenario/plan.ts';
import { peek, stop, useJob } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';
import { useRested } from '../../state/use-rested.ts';

/** How long the inputs must rest before the simulation starts. */
const REST_MS = 350;

export interface PlanState {
  question: PlanQuestion;
  search: Result<JobOf<'dimension'>>;
  /** Undefined where the chain's answer needs no confirming. */
  confirmation?: Result<JobOf<'confirm'>>;
  stop(): void;
}

/** The chain's answer at once, and the simulation's once the inputs rest. */
export function usePlan(): PlanState {
  const inputs = useScenario(
    useShallow(({ mix, goal, cell, cellInUse }) => ({ mix, goal, cell, cellInUse })),
  );
  const seed = useScenario((scenario) => scenario.simulation.seed);
  const question = useMemo(() => planQuestion(inputs), [inputs]);
  const { mix, goal, cell, confirm } = question;

  const searchJob: JobOf<'dimension'> = { kind: 'dimension', mix, ...goal };
  const search = useJob(searchJob)!;
  const confirmJob: JobOf<'confirm'> | undefined = confirm
    ? { kind: 'confirm', mix, goal, cell, seed }
    : undefined;
  const rested = useRested(confirmJob && keyOf(confirmJob), REST_MS);
  const known = confirmJob && peek(confirmJob) !== undefined;
  const confirmation = useJob(known || (rested && search.status === 'done') ? confirmJob : undefined);
  const waiting: Result<JobOf<'confirm'>> = {
    status: search.status === 'running' || search.status === 'done' ? 'running' : 'stopped',
  };

  return {
    question,
    search,
    confirmation: confirmJob && (confirmation ?? waiting),
    stop() {
      stop(searchJob);
      if (confirmJob) stop(confirmJob);
    },
  };
}
