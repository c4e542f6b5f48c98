import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { BUDGETS, planFor } from '../../compute/curves.ts';
import { useCurves } from '../../state/curves.ts';
import { useStudy } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import type { Pictures } from '../results/sweep-table.ts';
import { useChecks } from '../results/use-picture.ts';
import { aroundAnswer, LIMITED_LOSSES, valuesTried } from './around-answer.ts';
import type { PlanState } from './use-plan.ts';
import { shownValue } from './wording.ts';

export interface AroundAnswer extends Pictures {
  /** Undefined if the search has not ended, and null if it found none. */
  answer?: number | null;
  /** Whether the points are the search's own trials. */
  rough: boolean;
}

/** The chart's curves. Simulated ones wait for the answer, which needs the workers first. */
export function useAroundAnswer(plan: PlanState): { shown?: AroundAnswer; stale: boolean; busy: boolean } {
  const { search, verdict, busy } = plan;
  const study = useStudy(useShallow(({ system, goal, simulation }) => ({ system, goal, simulation })));
  const { trials, answer: found } = search?.output ?? {};
  const settled = busy ? undefined : verdict;
  const subject = useMemo(() => {
    if (settled && settled.value !== null) return aroundAnswer(study, settled, found !== undefined);
    return found?.value ? aroundAnswer(study, found, true) : undefined;
  }, [study, settled, found]);
  const picture = useCurves(subject, {
    plan: useMemo(() => subject && planFor(subject, BUDGETS.answer), [subject]),
  });
  const checks = useChecks(verdict?.standing === 'confirmed' ? picture : undefined, !!picture?.final);

  const fresh = useMemo((): AroundAnswer | undefined => {
    const answer = verdict && (verdict.value === null ? null : shownValue(study, verdict));
    if (picture && (picture.simulated ? picture.started : picture.final))
      return { picture, checks, view: LIMITED_LOSSES, answer, rough: false };
    const tried = trials && valuesTried(study, trials);
    return tried && { picture: tried, view: LIMITED_LOSSES, answer, rough: true };
  }, [study, picture, checks, trials, verdict]);
  const last = useLast(fresh);
  const drawing = picture?.final === false || checks?.final === false;
  return { shown: busy || drawing ? last : fresh, stale: !fresh, busy: drawing };
}
