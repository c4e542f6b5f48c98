import { useMemo, useState } from 'react';
import { type Planned, planQuestion, type PlanQuestion } from '../../scenario/plan.ts';
import { retry, stop, useJob } from '../../state/results.ts';
import { useStudy } from '../../state/store.ts';
import { useRestedJob } from '../../state/use-rested.ts';
import {
  confirmJob,
  type ConfirmResult,
  searchJob,
  type SearchResult,
  type Verdict,
  verdictOf,
} from './verdict.ts';

export interface PlanState {
  question: PlanQuestion;
  /** Undefined where the chain has no search of its own. */
  search?: SearchResult;
  /** Undefined where the chain's answer needs no confirming. */
  confirmation?: ConfirmResult;
  verdict?: Verdict;
  busy: boolean;
  stop(): void;
  /** Starts again what was stopped. */
  restart(): void;
}

/** Where the simulation gives the first answer, it waits only for the next step of a drag. */
const SHORT_REST_MS = 60;

const NOT_BEGUN = { running: { status: 'running' }, stopped: { status: 'stopped' } } as const;

/** The chain's answer at once, and the simulation's once the inputs rest. They must keep their identity. */
export function usePlan(inputs: Planned): PlanState {
  const seed = useStudy((study) => study.simulation.seed);
  const question = useMemo(() => planQuestion(inputs), [inputs]);

  const searching = searchJob(question);
  const search = useJob(searching);
  const confirming = confirmJob(question, seed, search);
  // A simulation that is stopped before it has begun must not begin after all.
  const [stopped, setStopped] = useState<PlanQuestion>();
  const goingOn = stopped !== question && search?.status !== 'stopped';
  const begun = useRestedJob(
    confirming,
    goingOn && search?.status !== 'running',
    search ? undefined : SHORT_REST_MS,
  );
  const confirmation = confirming && (begun ?? NOT_BEGUN[goingOn ? 'running' : 'stopped']);

  return {
    question,
    search,
    confirmation,
    verdict: useMemo(() => verdictOf(question, search, confirmation), [question, search, confirmation]),
    busy: search?.status === 'running' || confirmation?.status === 'running',
    stop() {
      setStopped(question);
      for (const job of [searching, confirming]) if (job) stop(job);
    },
    restart() {
      setStopped(undefined);
      retry();
    },
  };
}
