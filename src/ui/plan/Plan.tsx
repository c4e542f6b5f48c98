import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useCurves } from '../../state/curves.ts';
import { useJob } from '../../state/results.ts';
import { useStudy } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { Results } from '../results/Results.tsx';
import { AnswerCard } from './AnswerCard.tsx';
import { aroundAnswer, chartOf } from './chart.ts';
import { solvingJob, surveyJob } from './findings.ts';
import { Limits } from './Limits.tsx';
import { SearchChart } from './SearchChart.tsx';
import { usePlan } from './use-plan.ts';
import './plan.css';

/** The limits, the answer and its chart, for the system in the sidebar. */
export default function Plan(): ReactElement {
  const study = useStudy(useShallow(({ system, goal }) => ({ system, goal })));
  const plan = usePlan(study);
  const { question, search, confirmation, verdict } = plan;

  const solved = useJob(verdict && solvingJob({ study, verdict }));
  const surveyed = useJob(verdict && surveyJob({ study, verdict }));
  const survey = surveyed?.status === 'done' ? surveyed.output : undefined;
  const findings = verdict && { study, verdict, solved: solved?.output, survey };

  const around = useCurves(useMemo(() => aroundAnswer(study, question, verdict), [study, question, verdict]));
  const chart = useMemo(
    () => chartOf(study, { question, search, confirmation, verdict }, around),
    [study, question, search, confirmation, verdict, around],
  );
  const last = useLast(chart);
  const drawing = plan.busy || around?.final === false;
  const shown = drawing ? last : chart;
  const busy = drawing || solved?.status === 'running' || surveyed?.status === 'running';

  return (
    <Results busy={busy}>
      <Limits study={study} />
      <div className="plan">
        <AnswerCard {...{ plan, findings, busy }} />
        {shown && <SearchChart chart={shown} stale={!chart} busy={busy} />}
      </div>
    </Results>
  );
}
